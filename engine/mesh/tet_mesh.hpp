#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/base/rows.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

using NodeId = std::uint32_t;
using Tet = std::array<NodeId, 4>;
using Triangle = std::array<std::uint32_t, 3>;

/// Where a node stands in the mesh's hierarchy. Above level 0 it lies between two nodes of lower
/// levels.
struct Lineage {
  std::array<NodeId, 2> parents{};
  std::uint8_t level = 0;
};

/// Linear tetrahedra, positively oriented.
struct TetMesh {
  Box bounds;
  std::vector<Vec3> nodes_mm;
  std::vector<Lineage> lineage;  ///< Empty unless one of our meshers made it.
  std::vector<Tet> tets;
  std::vector<TissueId> tissue;  ///< Of each tetrahedron.
};

struct TetShape {
  double volume_mm3 = 0;
  std::array<Vec3, 4> gradients{};  ///< Of the four shape functions, in 1/mm.
};

[[nodiscard]] TetShape tet_shape(const TetMesh& mesh, const Tet& tet);
/// Negative if the tetrahedron is inside out.
[[nodiscard]] double tet_volume_mm3(const TetMesh& mesh, const Tet& tet);
[[nodiscard]] Vec3 tet_centre(const TetMesh& mesh, const Tet& tet);

/// For each node, 4 x tetrahedron + corner of every corner that it is, in rising order.
using NodeCorners = Rows<std::uint32_t>;
[[nodiscard]] NodeCorners node_corners(const TetMesh& mesh);

using TissueFunction = std::function<TissueId(const Vec3&)>;

/// Turns inside-out tetrahedra round and gives each the tissue at its centre.
void finish_mesh(TetMesh& mesh, const TissueFunction& tissue_at);

}  // namespace ablate
