#pragma once

#include <span>

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// An edge that runs from a node into a solid.
struct Cut {
  NodeId node = 0;
  std::uint32_t entry = 0;  ///< The edge's index in the weight matrix's entries.
  std::uint32_t part = 0;   ///< The index of the rod that it meets.
  /// The resistance from the node to the wall, relative to the whole edge's. It is always positive.
  double along = 0;
  /// The edge's length projected onto the wall's normal. Multiplied by the edge's geometric weight,
  /// it gives the area of wall that the edge represents.
  double reach_mm = 0;
};

/// A node inside a solid.
struct Buried {
  NodeId node = 0;
  std::uint32_t part = 0;
};

/// The intersection of a solid with the mesh, sorted by node. An edge that passes through the solid
/// with both ends outside is cut once from each end.
struct Cuts {
  std::vector<Cut> edges;
  std::vector<Buried> buried;
};

/// Returns the rod as it is cut into the mesh, which is thicker if it is very thin.
[[nodiscard]] Rod cut_rod(Rod rod);

[[nodiscard]] Cuts cut_by_rods(const TetMesh& mesh, const SparseMatrix& weights,
                               std::span<const Rod> rods);

/// Cuts the edges that end inside a solid. `solid_at` returns the region at a point if that region
/// is part of the solid, and null otherwise.
[[nodiscard]] Cuts cut_by_regions(const TetMesh& mesh, const SparseMatrix& weights,
                                  const std::function<const Region*(const Vec3&)>& solid_at);

/// Returns a flag for each node, which is set beyond a patient's skin.
[[nodiscard]] std::vector<bool> nodes_in_air(const Anatomy& anatomy, const TetMesh& mesh);

/// Sets the weight of every edge to zero that has a flagged node at either end.
void disconnect(SparseMatrix& weights, const std::vector<bool>& is_flagged);

}  // namespace ablate
