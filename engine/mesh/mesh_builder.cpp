#include "engine/mesh/mesh_builder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "engine/base/error.hpp"
#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_groups = 4096;
constexpr std::size_t max_members = 100'000'000;
constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();
/// The minimum ratio of height to longest edge. Flatter tetrahedra are lost in float round-off.
constexpr double min_height_ratio = 1e-5;

struct KindInfo {
  const char* plural;
  std::size_t corners;  ///< How many of its nodes are stored.
};

constexpr std::array<KindInfo, 10> kinds{{{"points", 1},
                                          {"lines", 2},
                                          {"triangles", 3},
                                          {"quadrilaterals", 4},
                                          {"tetrahedra", 4},
                                          {"hexahedra", 0},
                                          {"wedges", 0},
                                          {"pyramids", 0},
                                          {"polygons", 0},
                                          {"other cells", 0}}};

const KindInfo& info(CellKind kind) {
  return kinds.at(static_cast<std::size_t>(kind));
}

void require_at_most(std::size_t count, std::size_t max_count, const char* what) {
  if (count > max_count)
    throw InputError(
        fmt::format("it has over {} {}, which is the limit; use a coarser mesh", max_count, what));
}

bool is_flat(const TetMesh& mesh, const Tet& tet) {
  double longest = 0;
  double largest_area = 0;
  for (std::uint32_t corner = 0; corner < 4; ++corner) {
    longest = std::max(
        longest, glm::distance(mesh.nodes_mm[tet[corner]], mesh.nodes_mm[tet[(corner + 1) % 4]]));
    largest_area = std::max(largest_area, glm::length(area_mm2(mesh, face_of(tet, corner))));
  }
  return largest_area <= min_height_ratio * longest * longest * min_height_ratio ||
         3 * std::abs(tet_volume_mm3(mesh, tet)) <= min_height_ratio * longest * largest_area;
}

/// Returns the boundary faces of `valid`, without the cracks left by dropping interior flat
/// elements.
std::vector<Triangle> boundary_without_cracks(const std::vector<Tet>& valid,
                                              const std::vector<Tet>& flat) {
  std::vector<Triangle> boundary = surface_faces(valid);
  if (flat.empty()) return boundary;
  std::vector<Tet> all = valid;
  all.insert(all.end(), flat.begin(), flat.end());
  std::set<Triangle> outer;
  for (const Triangle& face : surface_faces(all)) outer.insert(sorted(face));
  std::set<Triangle> cracks;
  for (const Tet& tet : flat) {
    const std::array faces{sorted(face_of(tet, 0)), sorted(face_of(tet, 1)),
                           sorted(face_of(tet, 2)), sorted(face_of(tet, 3))};
    if (std::ranges::none_of(faces, [&](const Triangle& face) { return outer.contains(face); }))
      cracks.insert(faces.begin(), faces.end());
  }
  std::erase_if(boundary, [&](const Triangle& face) { return cracks.contains(sorted(face)); });
  return boundary;
}

/// Removes the nodes that no tetrahedron uses. Returns each node's new index, or `absent`.
std::vector<NodeId> drop_unused_nodes(ImportedMesh& imported) {
  TetMesh& mesh = imported.tets;
  std::vector<NodeId> number(mesh.nodes_mm.size(), absent);
  for (const Tet& tet : mesh.tets) {
    for (const NodeId node : tet) number[node] = 0;
  }
  NodeId count = 0;
  for (std::size_t node = 0; node < number.size(); ++node) {
    if (number[node] == absent) continue;
    mesh.bounds.include(mesh.nodes_mm[count] = mesh.nodes_mm[node]);
    number[node] = count++;
  }
  imported.unused_nodes = number.size() - count;
  mesh.nodes_mm.resize(count);
  for (Tet& tet : mesh.tets) {
    for (NodeId& node : tet) node = number[node];
  }
  for (Triangle& face : imported.surface) {
    for (NodeId& node : face) node = number[node];
  }
  return number;
}

}  // namespace

/// Maps the file's cells and nodes to their indices in the finished mesh, or to `absent`.
struct MeshBuilder::Numbering {
  std::vector<std::uint32_t> tets;
  std::vector<NodeId> nodes;
};

const char* plural_of(CellKind kind) {
  return info(kind).plural;
}

std::string counts_text(const std::map<std::string, std::size_t>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) parts.push_back(fmt::format("{} {}", count, name));
  return parts.empty() ? "no cells at all" : fmt::format("{}", fmt::join(parts, ", "));
}

void MeshBuilder::add_node(Id id, const Vec3& position) {
  require_at_most(positions_.size() + 1, max_nodes, "nodes");
  if (!std::isfinite(glm::length(position)) || glm::length(position) > 1e12) {
    throw InputError(fmt::format("node {} has no sound position; export the mesh again", id));
  }
  if (!node_at_.emplace(id, positions_.size()).second) {
    throw InputError(fmt::format("node {} is there twice; number the nodes anew", id));
  }
  positions_.push_back(position);
}

std::size_t MeshBuilder::add_cell(Id id, CellKind kind, std::span<const Id> nodes) {
  require_at_most(cells_.size() + 1, max_cells, "cells");
  if (nodes.size() < info(kind).corners) {
    throw InputError(fmt::format("element {} has too few nodes; export the mesh again", id));
  }
  is_quadratic_ = is_quadratic_ || (kind == CellKind::tetrahedron && nodes.size() > 4);
  std::ranges::copy(nodes.first(info(kind).corners),
                    cells_.emplace_back(Cell{id, {}, kind}).corners.begin());
  return cells_.size() - 1;
}

std::size_t MeshBuilder::group(const std::string& name) {
  const auto [found, is_new] = group_at_.emplace(name, groups_.size());
  if (is_new) groups_.push_back({name});
  require_at_most(groups_.size(), max_groups, "groups");
  return found->second;
}

void MeshBuilder::count_member() {
  require_at_most(++members_, max_members, "members in its groups");
}

void MeshBuilder::put_cell(std::size_t group, std::size_t cell) {
  count_member();
  groups_[group].cells.push_back(cell);
}

void MeshBuilder::put_node(std::size_t group, Id node) {
  count_member();
  groups_[group].nodes.push_back(node);
}

void MeshBuilder::put_face(std::size_t group, std::size_t cell, std::uint32_t corner) {
  if (cells_[cell].kind != CellKind::tetrahedron) return;
  count_member();
  const Triangle at = face_of({0, 1, 2, 3}, corner);
  const std::array<Id, 4>& corner_ids = cells_[cell].corners;
  groups_[group].faces.push_back(
      {corner_ids.at(at[0]), corner_ids.at(at[1]), corner_ids.at(at[2])});
}

Tet MeshBuilder::corners_of(const Cell& cell) const {
  Tet tet{};
  std::ranges::transform(cell.corners, tet.begin(), [&](Id id) {
    const auto found = node_at_.find(id);
    if (found != node_at_.end()) return found->second;
    throw InputError(fmt::format(
        "element {} names node {}, which is not there; export the mesh again", cell.id, id));
  });
  return tet;
}

/// Collects the tetrahedra, dropping flat ones and reorienting inverted ones. Duplicates are
/// merged, because Gmsh repeats a tetrahedron for each group that it is in.
void MeshBuilder::collect_tets(ImportedMesh& imported, Numbering& numbering) const {
  std::vector<std::pair<Tet, std::size_t>> by_nodes;
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    if (cells_[index].kind == CellKind::tetrahedron) {
      by_nodes.emplace_back(sorted(corners_of(cells_[index])), index);
    } else {
      ++imported.skipped[plural_of(cells_[index].kind)];
    }
  }
  std::ranges::sort(by_nodes);
  std::vector<std::size_t> first_copy(cells_.size(), absent);
  for (std::size_t at = 0; at < by_nodes.size(); ++at) {
    const bool is_duplicate = at > 0 && by_nodes[at].first == by_nodes[at - 1].first;
    first_copy[by_nodes[at].second] =
        is_duplicate ? first_copy[by_nodes[at - 1].second] : by_nodes[at].second;
  }

  TetMesh& mesh = imported.tets;
  std::vector<Tet> flat;
  numbering.tets.assign(cells_.size(), absent);
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    if (first_copy[index] < index) numbering.tets[index] = numbering.tets[first_copy[index]];
    if (first_copy[index] != index) continue;
    Tet tet = corners_of(cells_[index]);
    if (is_flat(mesh, tet)) {
      imported.degenerate.push_back(cells_[index].id);
      flat.push_back(tet);
      continue;
    }
    if (tet_volume_mm3(mesh, tet) < 0) {
      std::swap(tet[2], tet[3]);
      ++imported.inverted;
    }
    numbering.tets[index] = static_cast<std::uint32_t>(mesh.tets.size());
    mesh.tets.push_back(tet);
  }
  imported.surface = boundary_without_cracks(mesh.tets, flat);
}

/// Converts a group to the mesh's numbering. Members that are not part of the mesh are dropped.
MeshGroup MeshBuilder::resolve(const Members& members, const Numbering& numbering) const {
  MeshGroup group{members.name};
  const auto number_of = [&](Id id) {
    const auto found = node_at_.find(id);
    return found == node_at_.end() ? absent : numbering.nodes[found->second];
  };
  const auto add_face = [&](const auto& ids) {
    const Triangle face = sorted(Triangle{number_of(ids[0]), number_of(ids[1]), number_of(ids[2])});
    if (face[2] != absent) group.faces.push_back(face);
  };
  for (const std::size_t index : members.cells) {
    const Cell& cell = cells_[index];
    if (cell.kind == CellKind::tetrahedron) {
      group.tets.push_back(numbering.tets[index]);
    } else if (cell.kind == CellKind::triangle) {
      add_face(cell.corners);
    } else {
      for (const Id id : std::span(cell.corners).first(info(cell.kind).corners))
        group.nodes.push_back(number_of(id));
    }
  }
  std::ranges::for_each(members.faces, add_face);
  std::ranges::transform(members.nodes, std::back_inserter(group.nodes), number_of);
  for (auto* list : {&group.tets, &group.nodes}) {
    std::erase(*list, absent);
    sort_unique(*list);
  }
  sort_unique(group.faces);
  return group;
}

ImportedMesh MeshBuilder::finish() const {
  ImportedMesh imported{.was_quadratic = is_quadratic_};
  imported.tets.nodes_mm = positions_;
  Numbering numbering;
  collect_tets(imported, numbering);
  if (imported.tets.tets.empty() && !imported.degenerate.empty()) {
    throw InputError(
        fmt::format("its tetrahedra are all degenerate, such as element {}; mesh it again",
                    imported.degenerate[0]));
  }
  if (imported.tets.tets.empty()) {
    throw InputError(fmt::format("it holds no tetrahedra, {}; mesh its volume with tetrahedra",
                                 counts_text(imported.skipped)));
  }
  numbering.nodes = drop_unused_nodes(imported);
  imported.tets.tissue.resize(imported.tets.tets.size());
  for (const Members& members : groups_) {
    MeshGroup group = resolve(members, numbering);
    if (group.tets.size() + group.faces.size() + group.nodes.size() > 0)
      imported.groups.push_back(std::move(group));
  }
  return imported;
}

ImportedMesh as_imported(const TetMesh& mesh) {
  return {.tets = {mesh.bounds, mesh.nodes_mm, {}, mesh.tets, mesh.tissue},
          .surface = surface_faces(mesh.tets),
          .units = "mm"};
}

}  // namespace ablate
