#pragma once

#include <cstdint>

namespace ablate {

/// The few numbers that a patient is generated from.
struct Physique {
  std::uint64_t seed = 1;  ///< Varies the liver's form, and grows its vessels.
  double fat_mm = 10;      ///< Under the skin.
  /// A knobbly, coarse liver whose right lobe has shrunk and whose left lobe has grown.
  bool has_cirrhosis = false;
};

}  // namespace ablate
