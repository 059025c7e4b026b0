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

/// A node's position in the refinement hierarchy. Above level 0, a node lies between two parent
/// nodes of lower levels.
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
  std::vector<TissueId> tissue;  ///< One per tetrahedron.
};

struct TetShape {
  double volume_mm3 = 0;
  std::array<Vec3, 4> gradients{};  ///< The shape functions' gradients, in 1/mm.
};

[[nodiscard]] TetShape tet_shape(const TetMesh& mesh, const Tet& tet);
/// Returns the signed volume, which is negative if the tetrahedron is inverted.
[[nodiscard]] double tet_volume_mm3(const TetMesh& mesh, const Tet& tet);
[[nodiscard]] Vec3 tet_centre(const TetMesh& mesh, const Tet& tet);
/// Gives each node a quarter of each of its tetrahedra.
[[nodiscard]] std::vector<float> node_volumes_mm3(const TetMesh& mesh);

/// Lists, per node, the element corners at that node as 4 * tetrahedron + corner, in ascending
/// order.
using NodeCorners = Rows<std::uint32_t>;
[[nodiscard]] NodeCorners node_corners(const TetMesh& mesh);

using TissueFunction = std::function<TissueId(const Vec3&)>;

/// Reorients inverted tetrahedra, and assigns each tetrahedron the tissue at its centre.
void finish_mesh(TetMesh& mesh, const TissueFunction& tissue_at);

}  // namespace ablate
