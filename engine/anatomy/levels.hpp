#pragma once

#include <algorithm>
#include <cmath>
#include <glm/mat3x3.hpp>

#include "engine/base/geometry.hpp"

// Solids are modelled as level sets. A level is the approximate depth below the surface in mm, and
// is negative outside.

namespace ablate {

[[nodiscard]] inline double ellipsoid(const Vec3& point, const Vec3& centre, const Vec3& radii) {
  const Vec3 scaled = (point - centre) / radii;
  const double norm = glm::length(scaled);
  return norm == 0 ? smallest(radii) : norm * (1 - norm) / glm::length(scaled / radii);
}

/// Returns the level of an ellipsoid whose radii lie along the columns of `axes`.
[[nodiscard]] inline double ellipsoid(const Vec3& point, const Vec3& centre, const Vec3& radii,
                                      const glm::dmat3& axes) {
  return ellipsoid((point - centre) * axes, {}, radii);
}

/// Returns unit axes: the first along `first`, and the second as near to `second` as it can be.
[[nodiscard]] inline glm::dmat3 axes_along(const Vec3& first, const Vec3& second) {
  const Vec3 along = glm::normalize(first);
  const Vec3 third = glm::normalize(glm::cross(first, second));
  return {along, glm::cross(third, along), third};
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
