#include "engine/physics/boundary.hpp"

#include <fmt/format.h>

#include <map>

#include "engine/base/error.hpp"
#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

void overlay(BoundaryFace& face, const Boundary& boundary) {
  if (boundary.temperature_c) {
    face.temperature = &boundary;
    face.flux = face.ambient = nullptr;
  }
  if (boundary.flux_w_m2 || boundary.ambient) face.temperature = nullptr;
  if (boundary.flux_w_m2) face.flux = &boundary;
  if (boundary.flux_w_m2 == 0) face.ambient = nullptr;
  if (boundary.ambient) face.ambient = &boundary;
  if (boundary.support) face.support = &boundary;
}

void take_group(Patch& patch, const MeshGroup& group, const TetMesh& mesh,
                const std::vector<Triangle>& surface) {
  if (!group.faces.empty()) {
    patch.faces = group.faces;
    return;
  }
  std::vector<Triangle> group_faces;
  std::vector<bool> is_member(mesh.nodes_mm.size());
  for (const NodeId node : group.nodes) is_member[node] = true;
  for (const std::uint32_t tet : group.tets) {
    for (std::uint32_t corner = 0; corner < 4 && group.nodes.empty(); ++corner)
      group_faces.push_back(sorted(face_of(mesh.tets[tet], corner)));
  }
  std::ranges::sort(group_faces);
  std::ranges::copy_if(surface, std::back_inserter(patch.faces), [&](const Triangle& face) {
    return (is_member[face[0]] && is_member[face[1]] && is_member[face[2]]) ||
           std::ranges::binary_search(group_faces, sorted(face));
  });
  for (const Triangle& face : patch.faces)
    is_member[face[0]] = is_member[face[1]] = is_member[face[2]] = false;
  std::ranges::copy_if(group.nodes, std::back_inserter(patch.lone_nodes),
                       [&](NodeId node) { return is_member[node]; });
}

}  // namespace

std::vector<Triangle> surface_faces(const Anatomy& anatomy, const TetMesh& mesh) {
  return anatomy.mesh ? anatomy.mesh->surface : box_surface_faces(mesh);
}

Patch::Patch(const Boundary& boundary, const TetMesh& mesh, const std::vector<Triangle>& surface) {
  if (boundary.group != nullptr) {
    take_group(*this, *boundary.group, mesh, surface);
  } else {
    const std::vector<std::uint8_t> sides = sides_of_nodes(mesh);
    std::ranges::copy_if(surface, std::back_inserter(faces), [&](const Triangle& face) {
      return !boundary.side ||
             ((sides[face[0]] & sides[face[1]] & sides[face[2]]) >> *boundary.side & 1) != 0;
    });
  }
  if (!boundary.within) return;
  const std::vector<Vec3>& at = mesh.nodes_mm;
  std::erase_if(faces, [&](const Triangle& face) {
    return !boundary.within->contains((at[face[0]] + at[face[1]] + at[face[2]]) / 3.0);
  });
  std::erase_if(lone_nodes, [&](NodeId node) { return !boundary.within->contains(at[node]); });
}

std::optional<int> facing_axis(const TetMesh& mesh, const Triangle& face) {
  const Vec3 area = glm::abs(area_mm2(mesh, face));
  for (int axis = 0; axis < 3; ++axis) {
    if (area[axis] > 0.9999 * glm::length(area)) return axis;
  }
  return std::nullopt;
}

std::vector<BoundaryFace> boundary_faces(const std::vector<Boundary>& boundaries,
                                         const Anatomy& anatomy, const TetMesh& mesh) {
  const std::vector<Triangle> surface = surface_faces(anatomy, mesh);
  std::vector<BoundaryFace> faces;
  std::map<Triangle, std::size_t> index_of;
  for (const Triangle& nodes : surface) {
    if (!boundaries.empty()) index_of.emplace(sorted(nodes), faces.size());
    faces.push_back({.nodes = nodes, .is_on_surface = true});
  }
  for (const Boundary& boundary : boundaries) {
    Patch patch(boundary, mesh, surface);
    for (const NodeId node : patch.lone_nodes) patch.faces.push_back({node, node, node});
    if (patch.faces.empty() && boundary.within) {
      throw InputError(
          fmt::format("the region of boundary {} is smaller than the mesh's faces there; enlarge "
                      "it, or give more cells",
                      &boundary - boundaries.data() + 1));
    }
    for (const Triangle& nodes : patch.faces) {
      const auto [found, is_new] = index_of.emplace(sorted(nodes), faces.size());
      if (is_new) faces.push_back({nodes});
      overlay(faces[found->second], boundary);
    }
  }
  return faces;
}

}  // namespace ablate
