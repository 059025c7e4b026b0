#include "engine/io/scenario/mesh_table.hpp"

#include <fmt/format.h>

#include "engine/anatomy/mesh_shape.hpp"
#include "engine/anatomy/specimens.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {
namespace {

constexpr Range length_range_mm{1e-3, 1e5};

ImportedMesh read_in_mm(const Table& table, CaseSource& source) {
  const std::string name = table.text("mesh");
  ImportedMesh imported = table.at("mesh", [&] {
    return imported_mesh_from(source.imported(
        "mesh " + name, [&] { return imported_mesh_bytes(read_mesh(source.path_of(name))); }));
  });
  for (const std::string& remark : remarks_on(imported))
    source.warn(fmt::format("{}: {}", name, remark));
  const std::string units =
      table.has("units") ? unit_names[table.choice("units", unit_names)] : likely_units(imported);
  if (!table.has("units") && imported.units.empty() && units != "mm") {
    source.warn(fmt::format(
        "{}: It is under 1 long, so its units are taken as metres; set units to be sure.", name));
  }
  imported.scale(to_ras_mm(units, "RAS")[0][0]);
  const double length_mm = largest(imported.tets.bounds.size());
  if (length_mm < length_range_mm.min || length_mm > length_range_mm.max) {
    table.fail(
        "units",
        fmt::format(
            "in {} the mesh is {:g} mm long, and it must be from {:g} to {:g}; check its units",
            units, length_mm, length_range_mm.min, length_range_mm.max));
  }
  return imported;
}

ImportedMesh read_specimen(const Table& table) {
  table.allow({"specimen", "tissue", "tissues", "region", "vessel", "tumour"});
  return table.choice("specimen", {"eye", "breast"}) == 0 ? eye_specimen() : breast_specimen();
}

}  // namespace

Anatomy read_meshed(const Table& table, CaseSource& source, const Tissues& tissues) {
  table.allow({"mesh", "specimen", "units", "tissue", "tissues", "region", "vessel", "tumour"});
  const auto body = std::make_shared<const MeshBody>(
      table.has("specimen") ? read_specimen(table) : read_in_mm(table, source));
  Anatomy anatomy{.domain = body->mesh.bounds,
                  .fill = table.has("tissue") ? read_tissue_name(table, "tissue", tissues)
                                              : tissue_id(tissues, Role::liver),
                  .mesh = body};

  std::vector<TissueId> tissue_of(body->mesh.tets.size(), anatomy.fill);
  const Table mapping = table.table("tissues");
  for (const std::string& key : mapping.keys()) {
    const MeshGroup& group =
        mapping.at(key, [&]() -> const MeshGroup& { return find_group(body->groups, key); });
    if (group.tets.empty())
      mapping.fail(key,
                   fmt::format(R"(the group "{}" holds no tetrahedra; name one that does)", key));
    const TissueId tissue = read_tissue_name(mapping, key, tissues);
    for (const std::uint32_t tet : group.tets) tissue_of[tet] = tissue;
  }
  std::map<TissueId, std::vector<std::uint32_t>> by_tissue;
  for (std::uint32_t tet = 0; tet < tissue_of.size(); ++tet)
    by_tissue[tissue_of[tet]].push_back(tet);
  by_tissue.erase(anatomy.fill);
  for (const auto& [tissue, tets] : by_tissue)
    anatomy.regions.push_back({tissue, std::make_shared<MeshShape>(body, tets)});
  return anatomy;
}

}  // namespace ablate
