#pragma once

#include <algorithm>
#include <cmath>

#include "engine/base/geometry.hpp"

// Solids are modelled as levels: about the depth below their surface in mm, negative outside.

namespace ablate {

[[nodiscard]] inline double ellipsoid(const Vec3& point, const Vec3& centre, const Vec3& radii) {
  const Vec3 scaled = (point - centre) / radii;
  const double norm = glm::length(scaled);
  return norm == 0 ? smallest(radii) : norm * (1 - norm) / glm::length(scaled / radii);
}

/// The union of two solids, with the crease filled over `width`.
[[nodiscard]] inline double blend(double a, double b, double width) {
  const double overlap = std::max(width - std::abs(a - b), 0.0) / width;
  return std::max(a, b) + 0.25 * width * overlap * overlap;
}

/// What the tool leaves of the solid, with the edge rounded over `width`.
[[nodiscard]] inline double carve(double solid, double tool, double width) {
  return -blend(-solid, tool, width);
}

/// What two solids have in common, likewise.
[[nodiscard]] inline double trim(double solid, double bound, double width) {
  return carve(solid, -bound, width);
}

}  // namespace ablate
