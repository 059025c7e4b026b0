#pragma once

#include "engine/devices/transducer.hpp"

namespace ablate {

/// Returns the place in the planning CT that a fusion system takes a point of the picture for. It
/// was registered at the end of a breath out, with an assumed error of 2 mm, and knows nothing of
/// the breath since.
[[nodiscard]] inline Vec3 fused_position(const TablePoint& point) {
  constexpr Vec3 registration_error_mm{1.1, -0.9, 1.4};
  return point.mm + registration_error_mm;
}

/// Returns the pixels of the planning CT that lie over the picture's window.
[[nodiscard]] inline VoxelGrid fused_grid(const Beam& beam) {
  constexpr double pixels_across = 180;
  const double step_mm = std::max(beam.window.size_mm.x / pixels_across, 0.75);
  const glm::dvec2 size = glm::round(beam.window.size_mm / step_mm);
  return {{size, 1},
          fused_position(beam.point_at(beam.window.centre_mm - 0.5 * step_mm * (size - 1.0))),
          step_mm * glm::dmat3(beam.right, beam.down, beam.normal())};
}

}  // namespace ablate
