#pragma once

#include <glm/vec2.hpp>
#include <vector>

#include "engine/base/geometry.hpp"

namespace ablate::adult {

/// A smooth surface z(x, y) that passes close to some points.
class HeightField {
 public:
  /// `width_mm` is about how far apart the points are.
  HeightField(const std::vector<Vec3>& points_mm, double width_mm);

  [[nodiscard]] double height_mm(const Vec3& point) const { return entry(point).x; }
  /// Returns the level of the space above the surface.
  [[nodiscard]] double above(const Vec3& point) const {
    const glm::dvec2 found = entry(point);
    return (point.z - found.x) * found.y;
  }

 private:
  [[nodiscard]] glm::dvec2 entry(const Vec3& point) const;

  std::vector<glm::dvec2> entries_;  ///< The height, and the cosine of the slope.
};

}  // namespace ablate::adult
