#include "engine/mesh/faces.hpp"

namespace ablate {

Vec3 area_mm2(const TetMesh& mesh, const Triangle& face) {
  const Vec3& first = mesh.nodes_mm[face[0]];
  return 0.5 * glm::cross(mesh.nodes_mm[face[1]] - first, mesh.nodes_mm[face[2]] - first);
}

Rows<std::uint32_t> shared_faces(std::span<const Tet> tets) {
  std::vector<std::pair<Triangle, std::uint32_t>> all(4 * tets.size());
  for (std::uint32_t corner = 0; corner < all.size(); ++corner) {
    all[corner] = {sorted(face_of(tets[corner / 4], corner % 4)), corner};
  }
  std::ranges::sort(all);
  Rows<std::uint32_t> faces;
  for (std::size_t at = 0; at < all.size(); ++at) {
    faces.entries.push_back(all[at].second);
    if (at + 1 == all.size() || all[at + 1].first != all[at].first) faces.end_row();
  }
  return faces;
}

std::vector<Triangle> surface_faces(std::span<const Tet> tets) {
  const Rows<std::uint32_t> faces = shared_faces(tets);
  std::vector<Triangle> boundary;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    if (faces[face].size() == 1)
      boundary.push_back(face_of(tets[faces[face][0] / 4], faces[face][0] % 4));
  }
  return boundary;
}

std::vector<std::uint8_t> sides_of_nodes(const TetMesh& mesh) {
  const Box& box = mesh.bounds;
  const Vec3 slack_mm = 1e-7 * box.size();
  std::vector<std::uint8_t> sides(mesh.nodes_mm.size());
  for (std::size_t node = 0; node < sides.size(); ++node) {
    for (int axis = 0; axis < 3; ++axis) {
      if (mesh.nodes_mm[node][axis] - box.low[axis] <= slack_mm[axis]) sides[node] |= 1 << 2 * axis;
      if (box.high[axis] - mesh.nodes_mm[node][axis] <= slack_mm[axis])
        sides[node] |= 2 << 2 * axis;
    }
  }
  return sides;
}

std::vector<Triangle> box_surface_faces(const TetMesh& mesh) {
  const std::vector<std::uint8_t> sides = sides_of_nodes(mesh);
  std::vector<Triangle> boundary;
  for (const Tet& tet : mesh.tets) {
    if ((sides[tet[0]] | sides[tet[1]]) == 0) continue;
    for (std::uint32_t corner = 0; corner < 4; ++corner) {
      const Triangle face = face_of(tet, corner);
      if ((sides[face[0]] & sides[face[1]] & sides[face[2]]) != 0) boundary.push_back(face);
    }
  }
  return boundary;
}

}  // namespace ablate
