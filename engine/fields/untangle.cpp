#include "engine/fields/untangle.hpp"

#include <algorithm>
#include <numeric>

#include "engine/base/rows.hpp"

namespace ablate {
namespace {

/// Full shrinkage leaves half of the volume, so no tissue is really squeezed to less than this.
constexpr double least_volume_share = 0.1;
/// After this many passes, each further one also shortens all of the displacement.
constexpr int local_passes = 100;

bool is_crushed(const TetMesh& mesh, const Tet& tet, const std::vector<glm::vec3>& displacement_mm,
                double factor) {
  glm::dmat3 rest;
  glm::dmat3 moved;
  for (int edge = 0; edge < 3; ++edge) {
    const NodeId end = tet[edge + 1];
    rest[edge] = mesh.nodes_mm[end] - mesh.nodes_mm[tet[0]];
    moved[edge] = rest[edge] + factor * Vec3(displacement_mm[end] - displacement_mm[tet[0]]);
  }
  return glm::determinant(moved) < least_volume_share * glm::determinant(rest);
}

/// Returns the tetrahedra that share a node with any of these.
std::vector<std::uint32_t> with_neighbours(const TetMesh& mesh, const NodeCorners& corners,
                                           const std::vector<std::uint32_t>& tets) {
  std::vector<std::uint32_t> all;
  for (const std::uint32_t tet : tets) {
    for (const NodeId node : mesh.tets[tet]) {
      for (const std::uint32_t corner : corners[node]) all.push_back(corner / 4);
    }
  }
  sort_unique(all);
  return all;
}

}  // namespace

bool untangle(const TetMesh& mesh, std::vector<glm::vec3>& displacement_mm, double factor) {
  std::vector<std::uint32_t> suspects(mesh.tets.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  NodeCorners corners;
  for (int pass = 0;; ++pass) {
    std::erase_if(suspects, [&](std::uint32_t tet) {
      return !is_crushed(mesh, mesh.tets[tet], displacement_mm, factor);
    });
    if (suspects.empty()) return pass > 0;
    if (pass == 0) corners = node_corners(mesh);
    for (const std::uint32_t tet : suspects) {
      glm::vec3 mean_mm{};
      for (const NodeId node : mesh.tets[tet]) mean_mm += displacement_mm[node] / 4.0F;
      for (const NodeId node : mesh.tets[tet])
        displacement_mm[node] = glm::mix(displacement_mm[node], mean_mm, 0.25F);
    }
    if (pass < local_passes) {
      suspects = with_neighbours(mesh, corners, suspects);
      continue;
    }
    for (glm::vec3& each : displacement_mm) each *= 0.8F;
    suspects.resize(mesh.tets.size());
    std::iota(suspects.begin(), suspects.end(), 0);
  }
}

}  // namespace ablate
