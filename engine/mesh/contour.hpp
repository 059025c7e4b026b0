#pragma once

#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// A point on an edge, as a mix of its two nodes.
struct EdgePoint {
  NodeId inside = 0;
  NodeId outside = 0;
  float along = 0;

  template <class T>
  [[nodiscard]] T sample(const std::vector<T>& field) const {
    return glm::mix(field[inside], field[outside], along);
  }
};

/// Where a field that is linear in each tetrahedron crosses zero.
struct Contour {
  std::vector<EdgePoint> points;
  std::vector<Triangle> triangles;  ///< Anticlockwise from the negative side.
  double enclosed_mm3 = 0;          ///< Of the part of the mesh where the field is not negative.
};

[[nodiscard]] Contour contour(const TetMesh& mesh, std::span<const float> level);

}  // namespace ablate
