#pragma once

#include <mutex>
#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// A point as a mix of four nodes.
struct MeshPoint {
  Tet nodes{};
  std::array<float, 4> weights{};
  std::uint32_t tet = 0;

  template <class T>
  [[nodiscard]] T sample(const std::vector<T>& field) const {
    return field[nodes[0]] * weights[0] + field[nodes[1]] * weights[1] +
           field[nodes[2]] * weights[2] + field[nodes[3]] * weights[3];
  }
};

/// Finds the tetrahedron around a point through a tree of bounding boxes, built at the first query.
/// Any thread may ask. The mesh must outlive it.
class PointLocator {
 public:
  explicit PointLocator(const TetMesh& mesh) : mesh_(mesh) {}

  /// A point outside the mesh's bounds is first moved onto them.
  [[nodiscard]] MeshPoint locate(const Vec3& point_mm) const;
  [[nodiscard]] std::vector<MeshPoint> locate(std::span<const Vec3> points_mm) const;

 private:
  void build() const;

  const TetMesh& mesh_;
  mutable std::once_flag built_;
  /// A complete binary tree, root at 1, whose leaves are runs of consecutive tetrahedra. Both
  /// meshers emit neighbours together, so no sorting is needed.
  mutable std::vector<Box> boxes_;
};

}  // namespace ablate
