#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/devices/probe_model.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Target points that the lesion should cover, and hazard points that it should avoid.
struct Aim {
  struct Target {
    Vec3 at_mm{};
    double extra_mm = 0;  ///< Extra depth that the estimate must reach, as beside a large vessel.
  };
  std::vector<Target> targets;
  std::vector<Vec3> hazards_mm;
};

/// Returns target points in the tumour and in the liver within `margin_mm` of it.
[[nodiscard]] std::vector<Aim::Target> targets_of(const Problem& problem, const Tumour& tumour,
                                                  double margin_mm);

/// Returns surface points of the organs at risk near a tumour. With `only_floating`, includes only
/// the organs that dextrose moves.
[[nodiscard]] std::vector<Vec3> hazards_of(const Problem& problem, const Tumour& tumour,
                                           bool only_floating = false);

/// Returns those of all organs at risk, without the ones that this probe's energy spares.
[[nodiscard]] std::vector<Vec3> hazards_to(const ProbeModel& model, const Problem& problem,
                                           const Tumour& tumour);
/// Returns points on the surface of the body wall's muscle near the tumour.
[[nodiscard]] std::vector<Vec3> wall_near(const Problem& problem, const Tumour& tumour);

}  // namespace ablate
