#pragma once

#include "engine/anatomy/spline.hpp"
#include "engine/base/random.hpp"
#include "engine/patient/physique.hpp"

namespace ablate::adult {

/// What a physique comes to in millimetres. The parts of a patient are written down for the average
/// build, supine, with the origin in the middle of the trunk at the twelfth thoracic vertebra; this
/// puts them into the patient at hand.
struct Constitution {
  explicit Constitution(const Physique& physique);

  /// Returns the place of a point that is fixed to the spine.
  [[nodiscard]] Vec3 fixed(const Vec3& average_mm) const { return scale * average_mm; }
  /// Returns the place of a point among the organs, which the seed and gravity move.
  [[nodiscard]] Vec3 loose(const Vec3& average_mm) const;
  /// Returns the smooth line through those points, of which the first `fixed_count` are fixed.
  [[nodiscard]] CentreLine line(CentreLine average, double step_mm,
                                std::size_t fixed_count = 0) const;
  /// Returns random numbers for one part, which do not change with any other part.
  [[nodiscard]] Random random(std::string_view part) const;
  [[nodiscard]] bool lies_on_side() const { return down.x < 0; }

  std::uint64_t seed;
  bool has_cirrhosis;
  Vec3 down;
  Vec3 scale{1};
  double fat_mm = 0;           ///< Under the skin.
  double visceral_fat_mm = 0;  ///< Between two organs.
  double muscle = 1;           ///< A factor on the muscles' thickness.
  double belly_mm = 0;         ///< How far the belly bulges beyond the chest.
};

/// Returns 1 between `low` and `high` and 0 outside, with edges that reach `soft` either way.
[[nodiscard]] inline double between(double value, double low, double high, double soft) {
  return glm::smoothstep(low - soft, low + soft, value) *
         (1 - glm::smoothstep(high - soft, high + soft, value));
}

/// Returns the profile of a lens between `low` and `high`: 1 in the middle, and negative outside.
[[nodiscard]] inline double lens(double value, double low, double high) {
  const double off = std::abs(2 * (value - low) / (high - low) - 1);
  return std::max(1 - off * off * off, -0.5);
}

[[nodiscard]] inline double bell(double off, double width) {
  return std::abs(off) > 4 * width ? 0 : std::exp(-off * off / (width * width));
}

}  // namespace ablate::adult
