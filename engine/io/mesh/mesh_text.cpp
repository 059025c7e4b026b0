#include "engine/io/mesh/mesh_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/base/text.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate {
namespace {

/// Returns the units.
std::string bring_to_mm(ImportedMesh& given) {
  std::string units = likely_units(given);
  given.scale(to_ras_mm(units, "RAS")[0][0]);
  return units;
}

}  // namespace

std::string mesh_text(ImportedMesh given) {
  const std::string units = bring_to_mm(given);
  std::string text = fmt::format(
      "kind: mesh; units: {}\n{} nodes, {} tetrahedra, {:.6g} ml, from {} to {} mm\n", units,
      given.tets.nodes_mm.size(), given.tets.tets.size(), 1e-3 * given.volume_mm3(),
      to_text(given.tets.bounds.low), to_text(given.tets.bounds.high));
  if (given.unused_nodes > 0) given.skipped["nodes of no tetrahedron"] = given.unused_nodes;
  if (!given.skipped.empty()) text += fmt::format("Skipped: {}\n", counts_text(given.skipped));
  if (!given.groups.empty())
    text += fmt::format("\n{:>10} {:>9} {:>7}  group\n", "tetrahedra", "triangles", "nodes");
  for (const MeshGroup& group : given.groups) {
    text += fmt::format("{:>10} {:>9} {:>7}  {}\n", group.tets.size(), group.faces.size(),
                        group.nodes.size(), group.name);
  }
  text += '\n';
  if (given.units.empty())
    text += fmt::format("Guessed: The units are taken as {}, from its size.\n", units);
  for (const std::string& remark : remarks_on(given)) text += remark + '\n';
  return printable(text);
}

std::string mesh_json(ImportedMesh given) {
  using Json = nlohmann::ordered_json;
  const std::string units = bring_to_mm(given);
  Json groups = Json::array();
  for (const MeshGroup& group : given.groups) {
    groups.push_back({{"name", group.name},
                      {"tetrahedra", group.tets.size()},
                      {"triangles", group.faces.size()},
                      {"nodes", group.nodes.size()}});
  }
  const Json json{{"format", 1},
                  {"kind", "mesh"},
                  {"units", units},
                  {"nodes", given.tets.nodes_mm.size()},
                  {"tetrahedra", given.tets.tets.size()},
                  {"volume_ml", 1e-3 * given.volume_mm3()},
                  {"groups", groups},
                  {"skipped", given.skipped},
                  {"unused_nodes", given.unused_nodes},
                  {"inverted", given.inverted},
                  {"degenerate", given.degenerate}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ablate
