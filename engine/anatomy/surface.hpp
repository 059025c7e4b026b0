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

/// The skin of a shape within `limits`, in at most about `max_triangles`. Parts of it that are
/// thinner than `thinnest_mm` may break up.
[[nodiscard]] Surface shape_surface(const Shape& shape, const Box& limits, double max_triangles,
                                    double thinnest_mm = infinity);

[[nodiscard]] Surface box_surface(const Box& box);

/// A rod's skin, round ends included.
[[nodiscard]] Surface rod_surface(const Rod& rod);
/// The same in few triangles, for one of many: open at its start, and at its end unless capped.
[[nodiscard]] Surface tube_surface(const Rod& rod, bool is_capped);

}  // namespace ablate
