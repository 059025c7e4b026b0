#include "engine/physics/source_shares.hpp"

#include "engine/anatomy/voxels.hpp"
#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

/// Returns each node's part of the region's volume in mm3, by four-point Gauss quadrature. Each
/// point is 1 / sqrt(5) = 0.447 of the distance from a tetrahedron's centre to a corner.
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

/// Returns each node's part of the region's volume in arbitrary units, by sampling the region
/// itself. This suits a region thinner than the cells. With `is_nearest`, a sample counts only for
/// its nearest corner.
std::vector<double> sampled_shares(const SearchableMesh& mesh, const Shape& region,
                                   bool is_nearest) {
  const Box box = region.bounds().clipped(mesh.bounds);
  const Vec3 proportions = box.size() / largest(box.size());
  const VoxelGrid samples{
      glm::max(glm::ivec3(proportions * (smallest(proportions) < 0.1 ? 160.0 : 32.0)), 3)};
  std::vector<double> shares(mesh.nodes_mm.size());
  for (std::size_t sample = 0; sample < samples.count(); ++sample) {
    const Vec3 at_mm =
        box.low + box.size() * (Vec3(samples.place(sample)) + 0.5) / Vec3(samples.size);
    if (!region.contains(at_mm)) continue;
    const MeshPoint point = mesh.locator.locate(at_mm);
    if (glm::distance(point.position_mm(mesh), at_mm) > 1e-3 * largest(box.size())) continue;
    const float max_weight = std::ranges::max(point.weights);
    for (int corner = 0; corner < 4; ++corner) {
      if (!is_nearest || point.weights[corner] == max_weight)
        shares[point.nodes[corner]] += point.weights[corner];
    }
  }
  return shares;
}

/// Returns each node's part of a group: by volume in mm3 if the group has tetrahedra, else by area
/// if it has faces, else equally.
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

std::vector<NodeId> fixed_nodes(const Source& source, const SearchableMesh& mesh) {
  if (source.group != nullptr) return nodes_of(*source.group, mesh);
  std::vector<NodeId> nodes;
  for (NodeId node = 0; source.region && node < mesh.nodes_mm.size(); ++node) {
    if (source.region->level(mesh.nodes_mm[node]) >= -1e-9) nodes.push_back(node);
  }
  if (!nodes.empty()) return nodes;
  const auto shares =
      source.region ? sampled_shares(mesh, *source.region, true) : std::vector<double>();
  for (NodeId node = 0; node < shares.size(); ++node) {
    if (shares[node] > 0) nodes.push_back(node);
  }
  if (nodes.size() > 8) return nodes;  // A region within a single cube is treated as a point.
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
  const double volume_mm3 = source.region ? volume_in_tissue_mm3(source.region, anatomy) : total;
  if (std::abs(total - volume_mm3) > 0.25 * volume_mm3) {
    shares = sampled_shares(mesh, *source.region, false);
    total = std::accumulate(shares.begin(), shares.end(), 0.0);
  }

  double watts = source.value;
  if (source.kind == Source::Kind::watts_m3) watts *= 1e-9 * volume_mm3;
  if (total == 0) {
    const MeshPoint point = mesh.locator.locate(source.at_mm);
    for (int corner = 0; corner < 4; ++corner) shares[point.nodes[corner]] = point.weights[corner];
    total = 1;
  }
  for (double& share : shares) share *= watts / total;
  return shares;
}

}  // namespace ablate
