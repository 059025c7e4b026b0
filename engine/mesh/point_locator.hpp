#pragma once

#include <mutex>
#include <optional>
#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// A point in a tetrahedron, as barycentric weights of its four nodes.
struct MeshPoint {
  Tet nodes{};
  std::array<float, 4> weights{};
  std::uint32_t tet = 0;

  template <class T>
  [[nodiscard]] T sample(const std::vector<T>& field) const {
    return field[nodes[0]] * weights[0] + field[nodes[1]] * weights[1] +
           field[nodes[2]] * weights[2] + field[nodes[3]] * weights[3];
  }
  [[nodiscard]] Vec3 position_mm(const TetMesh& mesh) const {
    Vec3 sum = mesh.nodes_mm[nodes[0]];
    for (int corner = 1; corner < 4; ++corner)
      sum += double{weights[corner]} * (mesh.nodes_mm[nodes[corner]] - mesh.nodes_mm[nodes[0]]);
    return sum;
  }
};

/// Finds the tetrahedron that contains a point, using a tree of bounding boxes built at the first
/// query. Queries are thread-safe. The mesh must outlive the locator.
class PointLocator {
 public:
  explicit PointLocator(const TetMesh& mesh) : mesh_(mesh) {}

  /// Returns nullopt if the point is outside the mesh.
  [[nodiscard]] std::optional<MeshPoint> find(const Vec3& point_mm) const;
  /// Like `find`, but maps a point outside the mesh to a nearby point on it.
  [[nodiscard]] MeshPoint locate(const Vec3& point_mm) const;
  [[nodiscard]] std::vector<MeshPoint> locate(std::span<const Vec3> points_mm) const;

 private:
  void build() const;
  template <class Enters, class Visit>
  void search(const Enters& enters, const Visit& visit) const;

  const TetMesh& mesh_;
  mutable std::once_flag built_;
  /// The tetrahedra, ordered so that neighbours are close. Our meshers already emit them in such an
  /// order; other meshes are sorted by Morton code.
  mutable std::vector<std::uint32_t> order_;
  /// A complete binary tree with its root at index 1. Each leaf bounds a range of `order_`.
  mutable std::vector<Box> boxes_;
};

}  // namespace ablate
