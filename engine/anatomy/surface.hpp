#pragma once

#include <glm/vec3.hpp>

#include "engine/anatomy/shape.hpp"
#include "engine/mesh/contour.hpp"

namespace ablate {

/// Triangles to draw, anticlockwise from outside.
struct Surface {
  std::vector<glm::vec3> points_mm;
  std::vector<glm::vec3> normals;
  std::vector<Triangle> triangles;

  void append(const Surface& other);
  /// Sets each point's normal from the triangles around it.
  void compute_normals();
};

/// Triangulates a shape's surface within `limits`, with at most about `max_triangles`. Parts that
/// are thinner than `thinnest_mm` may break up.
[[nodiscard]] Surface shape_surface(const Shape& shape, const Box& limits, double max_triangles,
                                    double thinnest_mm = infinity);

/// Triangulates a shape's surface within `limits`, with edges of about `spacing_mm`.
[[nodiscard]] Surface even_surface(const Shape& shape, const Box& limits, double spacing_mm);

[[nodiscard]] Surface box_surface(const Box& box);

/// Triangulates a rod's surface, including its round ends.
[[nodiscard]] Surface rod_surface(const Rod& rod);
/// Triangulates a rod coarsely, for use in large numbers. The tube is open at its start, and also
/// at its end unless `is_capped`.
[[nodiscard]] Surface tube_surface(const Rod& rod, bool is_capped);

}  // namespace ablate
