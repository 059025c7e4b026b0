#pragma once

#include <cstdint>

#include "engine/base/description.hpp"

namespace ablate {

/// The few numbers that a patient is generated from.
struct Physique {
  std::uint64_t seed = 1;  ///< Varies the liver's shape and its vessel trees.
  double fat_mm = 10;      ///< The thickness of the subcutaneous fat.
  /// Gives a nodular, coarse liver with a shrunken right lobe and an enlarged left lobe.
  bool has_cirrhosis = false;
};

/// Cirrhosis has no key: a scenario selects it by the kind of patient that it names.
void describe(auto& visit, Physique& physique) {
  visit("seed", physique.seed, {.range = {0, 1e6}, .caption = "Which one, by number"});
  visit("fat_mm", physique.fat_mm, {.range = {3, 22}, .caption = "Fat under the skin, mm"});
}

/// The version of the code that generates patients and body walls. A replay records the version it
/// used, so a change to any generated shape needs a new version, and the old ones must remain.
inline constexpr int latest_patient_generator = 1;

}  // namespace ablate
