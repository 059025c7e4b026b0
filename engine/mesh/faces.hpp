#pragma once

#include <span>

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// The face opposite that corner, anticlockwise from outside.
[[nodiscard]] inline Triangle face_of(const Tet& tet, std::uint32_t corner) {
  constexpr std::array<std::array<int, 3>, 4> others{{{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}}};
  return {tet[others[corner][0]], tet[others[corner][1]], tet[others[corner][2]]};
}

template <class Nodes>
[[nodiscard]] Nodes sorted(Nodes nodes) {
  std::ranges::sort(nodes);
  return nodes;
}

/// Along the face's normal.
[[nodiscard]] Vec3 area_mm2(const TetMesh& mesh, const Triangle& face);

/// For each distinct face, 4 x tetrahedron + opposite corner of those that have it.
[[nodiscard]] Rows<std::uint32_t> shared_faces(std::span<const Tet> tets);

/// The faces that only one of them has.
[[nodiscard]] std::vector<Triangle> skin_of(std::span<const Tet> tets);

/// Which sides of the mesh's bounds each node lies on: a bit each for x-, x+, y-, y+, z- and z+.
[[nodiscard]] std::vector<std::uint8_t> sides_of_nodes(const TetMesh& mesh);

/// The skin of a mesh that fills its bounds, found much faster.
[[nodiscard]] std::vector<Triangle> box_skin(const TetMesh& mesh);

}  // namespace ablate
