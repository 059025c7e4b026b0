#include "engine/io/mesh/mesh_record.hpp"

#include <algorithm>

#include "engine/base/bytes.hpp"
#include "engine/base/record.hpp"

namespace ablate {
namespace {

/// Visits a long list as one run of bytes: its count, and then its items.
template <class Item>
void visit_bulk(Visitor& visit, Visitor::Key key, std::vector<Item>& items) {
  std::string bytes = to_bytes(items);
  const bool was_empty = items.empty();
  visit.bytes(key, bytes);
  if (was_empty) items = from_bytes<std::vector<Item>>(bytes);
}

struct SkippedCells {
  std::string kind;
  std::size_t count = 0;
};

void describe(Visitor& visit, SkippedCells& skipped) {
  visit("kind", skipped.kind);
  visit("count", skipped.count);
}

}  // namespace

void describe(Visitor& visit, MeshGroup& group) {
  visit("name", group.name);
  visit_bulk(visit, "tets", group.tets);
  visit_bulk(visit, "faces", group.faces);
  visit_bulk(visit, "nodes", group.nodes);
}

void describe(Visitor& visit, ImportedMesh& mesh) {
  visit_bulk(visit, "nodes_mm", mesh.tets.nodes_mm);
  visit_bulk(visit, "tets", mesh.tets.tets);
  visit_bulk(visit, "skin", mesh.surface);
  visit("groups", mesh.groups);
  visit("units", mesh.units);
  visit("inverted", mesh.inverted);
  visit("unused_nodes", mesh.unused_nodes);
  visit_bulk(visit, "degenerate", mesh.degenerate);
  visit("was_quadratic", mesh.was_quadratic);
  std::vector<SkippedCells> skipped;
  skipped.reserve(mesh.skipped.size());
  for (const auto& [kind, count] : mesh.skipped) skipped.push_back({kind, count});
  visit("skipped", skipped);
  for (const auto& [kind, count] : skipped) mesh.skipped[kind] = count;
}

std::string imported_mesh_bytes(ImportedMesh mesh) {
  return to_record(std::move(mesh));
}

ImportedMesh imported_mesh_from(std::string_view bytes) {
  auto imported = from_record<ImportedMesh>(bytes);
  TetMesh& mesh = imported.tets;
  const auto are_nodes = [&](const auto& nodes) {
    return std::ranges::all_of(nodes, [&](NodeId node) { return node < mesh.nodes_mm.size(); });
  };
  require_valid(!mesh.tets.empty() && std::ranges::all_of(mesh.tets, are_nodes) &&
                std::ranges::all_of(imported.surface, are_nodes));
  require_valid(std::ranges::all_of(mesh.tets,
                                    [&](const Tet& tet) { return tet_volume_mm3(mesh, tet) > 0; }));
  for (const MeshGroup& group : imported.groups) {
    require_valid(are_nodes(group.nodes) && std::ranges::all_of(group.faces, are_nodes) &&
                  (group.tets.empty() || std::ranges::max(group.tets) < mesh.tets.size()));
  }
  for (const Vec3& node : mesh.nodes_mm) mesh.bounds.include(node);
  mesh.tissue.resize(mesh.tets.size());
  const std::vector<std::uint32_t> starts = node_corners(mesh).starts;
  require_valid(std::ranges::adjacent_find(starts) == starts.end());  // Every node is used.
  return imported;
}

}  // namespace ablate
