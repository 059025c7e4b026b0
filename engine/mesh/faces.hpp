#pragma once

#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// Returns the face opposite that corner, anticlockwise from outside.
[[nodiscard]] inline Triangle face_of(const Tet& tet, std::uint32_t corner) {
  constexpr std::array<std::array<int, 3>, 4> others{{{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}}};
  return {tet[others[corner][0]], tet[others[corner][1]], tet[others[corner][2]]};
}

template <class Nodes>
[[nodiscard]] Nodes sorted(Nodes nodes) {
  std::ranges::sort(nodes);
  return nodes;
}

/// Returns the face's area times its unit normal.
[[nodiscard]] Vec3 area_mm2(const TetMesh& mesh, const Triangle& face);

/// Returns one row per distinct face, listing its tetrahedra as 4 * tetrahedron + opposite corner.
[[nodiscard]] Rows<std::uint32_t> shared_faces(std::span<const Tet> tets);

/// Returns the boundary faces, which are those that belong to only one tetrahedron.
[[nodiscard]] std::vector<Triangle> surface_faces(std::span<const Tet> tets);

/// Returns, per node, the sides of the bounds that it is on: one bit each for x-, x+, y-, y+, z-,
/// z+.
[[nodiscard]] std::vector<std::uint8_t> sides_of_nodes(const TetMesh& mesh);

/// Returns the boundary faces of a mesh that fills its bounds. Much faster than `surface_faces`.
[[nodiscard]] std::vector<Triangle> box_surface_faces(const TetMesh& mesh);

}  // namespace ablate
