#include "engine/physics/source_shares.hpp"

#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

/// Each node's part of the region's volume, from one sample in each corner of a tetrahedron.
std::vector<double> region_shares(const TetMesh& mesh, const Shape& region) {
  std::vector<double> shares(mesh.nodes_mm.size());
  for (const Tet& tet : mesh.tets) {
    const Vec3 centre = tet_centre(mesh, tet);
    for (const NodeId node : tet) {
      if (region.contains(glm::mix(centre, mesh.nodes_mm[node], 0.447)))
        shares[node] += tet_volume_mm3(mesh, tet) / 4;
    }
  }
  return shares;
}

/// By volume in mm3, or else by area, or else alike.
std::vector<double> group_shares(const TetMesh& mesh, const MeshGroup& group) {
  std::vector<double> shares(mesh.nodes_mm.size());
  for (const std::uint32_t tet : group.tets) {
    for (const NodeId node : mesh.tets[tet])
      shares[node] += tet_volume_mm3(mesh, mesh.tets[tet]) / 4;
  }
  if (!group.tets.empty()) return shares;
  for (const Triangle& face : group.faces) {
    for (const NodeId node : face) shares[node] += glm::length(area_mm2(mesh, face));
  }
  if (!group.faces.empty()) return shares;
  for (const NodeId node : group.nodes) shares[node] = 1;
  return shares;
}

double volume_in_tissue_mm3(const SharedShape& region, const Anatomy& anatomy) {
  if (!anatomy.mesh) return volume_within(*region, anatomy.domain);
  const auto level = [&](const Vec3& point) {
    return region->contains(point) && anatomy.holds(point) ? 1.0 : -1.0;
  };
  return volume_within(*make_shape(region->bounds(), level), anatomy.domain);
}

}  // namespace

std::vector<NodeId> held_nodes(const Source& source, const TetMesh& mesh) {
  if (source.group != nullptr) return nodes_of(*source.group, mesh);
  std::vector<NodeId> nodes;
  for (NodeId node = 0; source.region && node < mesh.nodes_mm.size(); ++node) {
    if (source.region->level(mesh.nodes_mm[node]) >= -1e-9) nodes.push_back(node);
  }
  if (!nodes.empty()) return nodes;
  const auto nearest = std::ranges::min_element(
      mesh.nodes_mm, {}, [&](const Vec3& node) { return glm::distance(node, source.at_mm); });
  return {static_cast<NodeId>(nearest - mesh.nodes_mm.begin())};
}

std::vector<double> nodal_watts(const Source& source, const Anatomy& anatomy,
                                const SearchableMesh& mesh) {
  std::vector<double> shares(mesh.nodes_mm.size());
  if (source.group != nullptr) shares = group_shares(mesh, *source.group);
  if (source.region) shares = region_shares(mesh, *source.region);
  double total = std::accumulate(shares.begin(), shares.end(), 0.0);

  double watts = source.value;
  if (source.kind == Source::Kind::watts_m3)
    watts *= 1e-9 * (source.region ? volume_in_tissue_mm3(source.region, anatomy) : total);
  if (total == 0) {
    const MeshPoint point = mesh.locator.locate(source.at_mm);
    for (int corner = 0; corner < 4; ++corner) shares[point.nodes[corner]] = point.weights[corner];
    total = 1;
  }
  for (double& share : shares) share *= watts / total;
  return shares;
}

}  // namespace ablate
