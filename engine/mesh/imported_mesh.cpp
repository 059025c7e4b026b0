#include "engine/mesh/imported_mesh.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

void ImportedMesh::scale(double by) {
  for (Vec3& node : tets.nodes_mm) node *= by;
  tets.bounds = {by * tets.bounds.low, by * tets.bounds.high};
}

double ImportedMesh::volume_mm3() const {
  double sum = 0;
  for (const Tet& tet : tets.tets) sum += tet_volume_mm3(tets, tet);
  return sum;
}

const MeshGroup& find_group(const std::vector<MeshGroup>& groups, std::string_view name) {
  const auto exact = std::ranges::find(groups, name, &MeshGroup::name);
  if (exact != groups.end()) return *exact;
  if (const auto index = find_name(name, names_of(groups))) return groups[*index];
  if (groups.empty()) {
    throw InputError(
        fmt::format(R"(there is no group "{}", nor any other; name a place instead)", name));
  }
  throw InputError(unknown_name_message("group", name, names_of(groups)));
}

std::vector<NodeId> nodes_of(const MeshGroup& group, const TetMesh& mesh) {
  std::vector<NodeId> nodes;
  for (const std::uint32_t tet : group.tets)
    nodes.insert(nodes.end(), mesh.tets[tet].begin(), mesh.tets[tet].end());
  if (nodes.empty()) {
    for (const Triangle& face : group.faces) nodes.insert(nodes.end(), face.begin(), face.end());
  }
  sort_unique(nodes);
  return nodes.empty() ? group.nodes : nodes;
}

}  // namespace ablate
