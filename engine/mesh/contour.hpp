#pragma once

#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// A point on an edge, at the fraction `along` from node `inside` to node `outside`.
struct EdgePoint {
  NodeId inside = 0;
  NodeId outside = 0;
  float along = 0;

  template <class T>
  [[nodiscard]] T sample(const std::vector<T>& field) const {
    return glm::mix(field[inside], field[outside], along);
  }
};

/// The zero isosurface of a field that is linear in each tetrahedron.
struct Contour {
  std::vector<EdgePoint> points;
  std::vector<Triangle> triangles;  ///< Anticlockwise from the negative side.
  double enclosed_mm3 = 0;          ///< The volume in which the field is not negative.
};

[[nodiscard]] Contour contour(const TetMesh& mesh, std::span<const float> level);

}  // namespace ablate
