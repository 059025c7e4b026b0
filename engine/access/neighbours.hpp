#pragma once

#include "engine/physics/problem.hpp"

namespace ablate {

/// How far the things that matter to an ablation lie from a ball in the liver, in mm. A gap is
/// negative where they overlap, and never more than `far_mm`.
struct Neighbours {
  static constexpr double far_mm = 40;

  Neighbours(const Problem& problem, const Vec3& centre_mm, double radius_mm);

  [[nodiscard]] double organ_mm() const {
    return std::min({duct_mm, bowel_mm, diaphragm_mm, other_organ_mm});
  }

  double capsule_mm = far_mm;
  double vessel_mm = far_mm;  ///< Of those that are wide enough to stay open in a burn.
  double large_vein_mm = far_mm;
  double duct_mm = far_mm;
  double bowel_mm = far_mm;  ///< With the stomach.
  double diaphragm_mm = far_mm;
  double other_organ_mm = far_mm;  ///< At risk, but not beyond the diaphragm.
  Vec3 towards_bowel{};
};

}  // namespace ablate
