#pragma once

#include <span>

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// An edge that runs from a node into a solid.
struct Cut {
  NodeId node = 0;
  std::uint32_t entry = 0;  ///< The edge's place among the weights' entries.
  std::uint32_t part = 0;   ///< Which rod it meets.
  double along = 0;         ///< The share of the edge's resistance before the wall; never quite 0.
  /// The edge's length times the cosine to the wall's normal. With the edge's geometric weight it
  /// gives the area of wall that the edge stands for.
  double reach_mm = 0;
};

struct Buried {
  NodeId node = 0;
  std::uint32_t part = 0;
};

/// Where a solid meets the mesh, in rising order of nodes. An edge that passes through with both
/// ends outside is cut from both.
struct Cuts {
  std::vector<Cut> edges;
  std::vector<Buried> buried;
};

[[nodiscard]] Cuts cut_by_rods(const TetMesh& mesh, const SparseMatrix& weights,
                               std::span<const Rod> rods);

/// Cuts the edges that end inside. `solid_at` gives the region at a point if it is part of the
/// solid, and else null.
[[nodiscard]] Cuts cut_by_regions(const TetMesh& mesh, const SparseMatrix& weights,
                                  const std::function<const Region*(const Vec3&)>& solid_at);

}  // namespace ablate
