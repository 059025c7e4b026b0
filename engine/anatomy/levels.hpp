#pragma once

#include <algorithm>
#include <cmath>

#include "engine/base/geometry.hpp"

// Solids are modelled as level sets. A level is the approximate depth below the surface in mm, and
// is negative outside.

namespace ablate {

[[nodiscard]] inline double ellipsoid(const Vec3& point, const Vec3& centre, const Vec3& radii) {
  const Vec3 scaled = (point - centre) / radii;
  const double norm = glm::length(scaled);
  return norm == 0 ? smallest(radii) : norm * (1 - norm) / glm::length(scaled / radii);
}

/// Returns the union of two solids, with the crease filled over `width`.
[[nodiscard]] inline double blend(double a, double b, double width) {
  const double overlap = std::max(width - std::abs(a - b), 0.0) / width;
  return std::max(a, b) + 0.25 * width * overlap * overlap;
}

/// Returns `solid` minus `tool`, with the edge rounded over `width`.
[[nodiscard]] inline double carve(double solid, double tool, double width) {
  return -blend(-solid, tool, width);
}

/// Returns the intersection of two solids, with the edge rounded over `width`.
[[nodiscard]] inline double trim(double solid, double bound, double width) {
  return carve(solid, -bound, width);
}

}  // namespace ablate
