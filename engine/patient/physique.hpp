#pragma once

#include <cstdint>

#include "engine/base/description.hpp"

namespace ablate {

/// The few numbers that a patient is generated from.
struct Physique {
  std::uint64_t seed = 1;  ///< Varies the liver's form, and grows its vessels.
  double fat_mm = 10;      ///< Under the skin.
  /// A knobbly, coarse liver whose right lobe has shrunk and whose left lobe has grown.
  bool has_cirrhosis = false;
};

/// A scenario gives cirrhosis by the kind of patient that it names.
void describe(auto& visit, Physique& physique) {
  visit("seed", physique.seed, {.range = {0, 1e6}, .caption = "Which one, by number"});
  visit("fat_mm", physique.fat_mm, {.range = {3, 22}, .caption = "Fat under the skin, mm"});
}

/// Numbers the code that makes patients and body walls. A replay states which one made its patient,
/// so a change to any generated shape needs a new number, with the earlier generators kept.
inline constexpr int latest_patient_generator = 1;

}  // namespace ablate
