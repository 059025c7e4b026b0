#pragma once

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// The six paths along a cube's edges from its lowest corner to its highest, as orders of the axes.
/// The corners of each path make a tetrahedron (Kuhn's subdivision).
inline constexpr std::array<std::array<int, 3>, 6> cube_paths{
    {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};

/// Meshes the box as a uniform grid, with every cell split the same way. Node numbers run along x
/// first.
[[nodiscard]] TetMesh grid_mesh(const Box& box, const glm::ivec3& cells,
                                const TissueFunction& tissue_at);

}  // namespace ablate
