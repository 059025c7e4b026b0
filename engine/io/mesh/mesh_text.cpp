#include "engine/io/mesh/mesh_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/base/text.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate {
namespace {

/// Scales the mesh to millimetres, and returns its original units.
std::string convert_to_mm(ImportedMesh& imported) {
  std::string units = likely_units(imported);
  imported.scale(to_ras_mm(units, "RAS")[0][0]);
  return units;
}

}  // namespace

std::string mesh_text(ImportedMesh imported) {
  const std::string units = convert_to_mm(imported);
  std::string text = fmt::format(
      "kind: mesh; units: {}\n{} nodes, {} tetrahedra, {:.6g} ml, from {} to {} mm\n", units,
      imported.tets.nodes_mm.size(), imported.tets.tets.size(), 1e-3 * imported.volume_mm3(),
      to_text(imported.tets.bounds.low), to_text(imported.tets.bounds.high));
  if (imported.unused_nodes > 0)
    imported.skipped["nodes of no tetrahedron"] = imported.unused_nodes;
  if (!imported.skipped.empty())
    text += fmt::format("Skipped: {}\n", counts_text(imported.skipped));
  if (!imported.groups.empty())
    text += fmt::format("\n{:>10} {:>9} {:>7}  group\n", "tetrahedra", "triangles", "nodes");
  for (const MeshGroup& group : imported.groups) {
    text += fmt::format("{:>10} {:>9} {:>7}  {}\n", group.tets.size(), group.faces.size(),
                        group.nodes.size(), group.name);
  }
  text += '\n';
  if (imported.units.empty())
    text += fmt::format("Guessed: The units are taken as {}, from its size.\n", units);
  for (const std::string& remark : remarks_on(imported)) text += remark + '\n';
  return printable(text);
}

std::string mesh_json(ImportedMesh imported) {
  using Json = nlohmann::ordered_json;
  const std::string units = convert_to_mm(imported);
  Json groups = Json::array();
  for (const MeshGroup& group : imported.groups) {
    groups.push_back({{"name", group.name},
                      {"tetrahedra", group.tets.size()},
                      {"triangles", group.faces.size()},
                      {"nodes", group.nodes.size()}});
  }
  const Json json{{"format", 1},
                  {"kind", "mesh"},
                  {"units", units},
                  {"nodes", imported.tets.nodes_mm.size()},
                  {"tetrahedra", imported.tets.tets.size()},
                  {"volume_ml", 1e-3 * imported.volume_mm3()},
                  {"groups", groups},
                  {"skipped", imported.skipped},
                  {"unused_nodes", imported.unused_nodes},
                  {"inverted", imported.inverted},
                  {"degenerate", imported.degenerate}};
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ablate
