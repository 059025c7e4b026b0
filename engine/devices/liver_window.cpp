#include "engine/devices/liver_window.hpp"

#include <cmath>

namespace ablate {
namespace {

/// Returns the length of liver along five lines of the fan, up to where each is shadowed.
double liver_seen_mm(const Anatomy& patient, const Tissues& tissues, const Beam& beam) {
  constexpr double step_mm = 3;
  constexpr double shadowing_db_cm = 2;
  double seen_mm = 0;
  for (const double side : {-0.8, -0.4, 0.0, 0.4, 0.8}) {
    for (int step = 0; step * step_mm < beam.depth_mm; ++step) {
      const Tissue& tissue = tissues[patient.tissue_at(
          beam.point_at(Beam::from_polar(side * Beam::half_angle, step * step_mm)).mm)];
      if (tissue.attenuation_db_cm > shadowing_db_cm) break;
      if (tissue.role == Role::liver) seen_mm += step_mm;
    }
  }
  return seen_mm;
}

}  // namespace

Vec3 liver_window_mm(const Anatomy& patient, const Tissues& tissues, UltrasoundSettings settings) {
  const Vec3 core_mm = patient.body.skin->bounds().centre();
  const Box liver = patient.subject_bounds();
  std::pair<double, Vec3> best{0, settings.at_mm};
  for (int degrees = 0; degrees <= 90; degrees += 15) {
    for (int tenth = 2; tenth <= 8; ++tenth) {
      const double angle = glm::radians(1.0 * degrees);
      settings.at_mm = {core_mm.x + 100 * std::sin(angle), core_mm.y + 100 * std::cos(angle),
                        std::lerp(liver.low.z, liver.high.z, tenth / 10.0)};
      const double seen_mm = liver_seen_mm(patient, tissues, Beam(patient.body, settings));
      if (seen_mm > best.first) best = {seen_mm, settings.at_mm};
    }
  }
  return best.second;
}

}  // namespace ablate
