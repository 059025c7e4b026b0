#include "engine/mesh/tet_mesh.hpp"

namespace ablate {
namespace {

std::array<Vec3, 3> edges_from_first(const TetMesh& mesh, const Tet& tet) {
  const Vec3& first = mesh.nodes_mm[tet[0]];
  return {mesh.nodes_mm[tet[1]] - first, mesh.nodes_mm[tet[2]] - first,
          mesh.nodes_mm[tet[3]] - first};
}

}  // namespace

TetShape tet_shape(const TetMesh& mesh, const Tet& tet) {
  const auto [a, b, c] = edges_from_first(mesh, tet);
  const Vec3 bc = glm::cross(b, c);
  const double determinant = glm::dot(a, bc);
  const double inverse = 1 / determinant;
  const Vec3 g1 = bc * inverse;
  const Vec3 g2 = glm::cross(c, a) * inverse;
  const Vec3 g3 = glm::cross(a, b) * inverse;
  return {determinant / 6, {-(g1 + g2 + g3), g1, g2, g3}};
}

double tet_volume_mm3(const TetMesh& mesh, const Tet& tet) {
  const auto [a, b, c] = edges_from_first(mesh, tet);
  return glm::dot(a, glm::cross(b, c)) / 6;
}

Vec3 tet_centre(const TetMesh& mesh, const Tet& tet) {
  Vec3 sum{};
  for (const NodeId node : tet) sum += mesh.nodes_mm[node];
  return sum / 4.0;
}

std::vector<float> node_volumes_mm3(const TetMesh& mesh) {
  std::vector<float> volumes(mesh.nodes_mm.size());
  for (const Tet& tet : mesh.tets) {
    const auto quarter = static_cast<float>(tet_volume_mm3(mesh, tet) / 4);
    for (const NodeId node : tet) volumes[node] += quarter;
  }
  return volumes;
}

NodeCorners node_corners(const TetMesh& mesh) {
  return group_rows<std::uint32_t>(mesh.nodes_mm.size(), [&](const auto& put) {
    for (std::uint32_t corner = 0; corner < 4 * mesh.tets.size(); ++corner) {
      put(mesh.tets[corner / 4][corner % 4], corner);
    }
  });
}

void finish_mesh(TetMesh& mesh, const TissueFunction& tissue_at) {
  mesh.tets.shrink_to_fit();
  mesh.tissue.resize(mesh.tets.size());
  for_each_index(mesh.tets.size(), [&](std::size_t index) {
    Tet& tet = mesh.tets[index];
    if (tet_volume_mm3(mesh, tet) < 0) std::swap(tet[2], tet[3]);
    mesh.tissue[index] = tissue_at(tet_centre(mesh, tet));
  });
}

}  // namespace ablate
