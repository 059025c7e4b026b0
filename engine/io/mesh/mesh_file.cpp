#include "engine/io/mesh/mesh_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/disjoint_sets.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/mesh/readers.hpp"
#include "engine/io/patient/surface_file.hpp"

namespace ablate {

namespace {

constexpr std::size_t max_file_mib = 1024;

ImportedMesh read_with_vtk(const Path& path) {
  const auto bytes = static_cast<double>(file_size(path));
  return imported_mesh_from(
      ReaderProcess().ask(vtk_mesh_reader, path, {4 + bytes / 2e5, 1e9 + 200 * bytes}));
}

/// Returns true if the file has no readable triangles, or they all lie in one axis-aligned plane.
bool is_flat(const Path& path) {
  Box bounds;
  try {
    for (const SurfaceFile::Part& part : read_surface_file(path).parts) {
      for (const glm::vec3& point : part.surface.points_mm) bounds.include(point);
    }
  } catch (const InputError&) {
    return true;
  }
  return smallest(bounds.size()) == 0;
}

std::size_t count_components(const TetMesh& mesh) {
  std::size_t components = mesh.nodes_mm.size();
  DisjointSets pieces(components);
  for (const Tet& tet : mesh.tets) {
    for (const NodeId node : tet) components -= pieces.join(node, tet[0]) ? 1 : 0;
  }
  return components;
}

[[noreturn]] void refuse_surface(const Path& path) {
  std::size_t triangles = 0;
  for (const SurfaceFile::Part& part : read_surface_file(path).parts)
    triangles += part.surface.triangles.size();
  throw InputError(
      fmt::format("{}: it holds no tetrahedra, {} triangles; give it as [[anatomy.surface]], or "
                  "mesh its volume",
                  path.string(), triangles));
}

}  // namespace

const IsolatedReader vtk_mesh_reader{
    "VTK mesh", [](std::string_view path) { return imported_mesh_bytes(read_vtk_mesh(path)); }};

bool is_mesh_file(const Path& path) {
  if (!matching_extension(path, {".msh", ".inp", ".mtm", ".vtu"}).empty()) return true;
  if (matching_extension(path, {".vtk"}).empty() || !is_regular_file(path) ||
      lower_case(start_of(path, 1024)).find("unstructured_grid") == std::string::npos)
    return false;
  try {
    return !read_with_vtk(path).surface.empty();
  } catch (const InputError&) {
    return is_flat(path);  // A file that is not flat may be a surface.
  }
}

ImportedMesh read_mesh(const Path& path) {
  require_file(path);
  const std::string_view ending =
      matching_extension(path, {".msh", ".inp", ".mtm", ".vtk", ".vtu"});
  if (ending.empty() && kind_of_file(path) == FileKind::surface) refuse_surface(path);
  if (ending.empty())
    throw InputError(fmt::format("{}: this is no mesh; give a .msh, .inp, .mtm, .vtk or .vtu file",
                                 path.string()));
  require_at_most_mib(path, max_file_mib);
  const bool is_vtk = ending == ".vtk" || ending == ".vtu";
  const std::size_t nul = start_of(path, 1024).find('\0');
  const bool is_binary_gmsh =
      ending == ".msh" && nul > 3 && nul < std::min<std::size_t>(64, file_size(path));
  std::string content;
  if (!is_vtk) content = is_binary_gmsh ? read_bytes(path) : read_text(path, max_file_mib);
  return with_error_context(path.string(), [&] {
    if (is_vtk) return read_with_vtk(path);
    if (ending == ".msh") return read_gmsh(content);
    if (ending == ".mtm") return read_mtm(content);
    return read_abaqus(content, [&](const std::string& name) {
      return read_text(path.parent_path() / name, max_file_mib);
    });
  });
}

std::string likely_units(const ImportedMesh& imported) {
  if (!imported.units.empty()) return imported.units;
  return largest(imported.tets.bounds.size()) < 1 ? "m" : "mm";
}

std::vector<std::string> remarks_on(const ImportedMesh& imported) {
  constexpr std::size_t max_named = 20;
  std::vector<std::string> remarks;
  if (imported.inverted > 0)
    remarks.push_back(fmt::format("{} inverted tetrahedra were reordered.", imported.inverted));
  if (const std::size_t count = imported.degenerate.size(); count > 0) {
    remarks.push_back(fmt::format(
        "{} degenerate tetrahedra, which have no volume, are left out and conduct nothing: element "
        "{}{}.",
        count, fmt::join(std::span(imported.degenerate).first(std::min(count, max_named)), ", "),
        count > max_named ? ", ..." : ""));
  }
  auto solids = imported.skipped;
  for (const char* flat : {"points", "lines", "triangles", "quadrilaterals", "polygons"})
    solids.erase(flat);
  if (!solids.empty())
    remarks.push_back(
        fmt::format("{} are left out, so the mesh has holes there.", counts_text(solids)));
  if (const std::size_t components = count_components(imported.tets); components > 1) {
    remarks.push_back(fmt::format(
        "It is in {} pieces that share no node, so nothing passes between them.", components));
  }
  if (imported.was_quadratic)
    remarks.emplace_back("Only the corners of its quadratic tetrahedra are used.");
  return remarks;
}

void require_mesh_format(const Path& path) {
  if (matching_extension(path, {".mtm", ".vtu"}).empty())
    throw InputError(fmt::format("{}: a mesh is saved as .mtm or .vtu; name one", path.string()));
}

void write_mesh(const Path& path, const TetMesh& mesh, const Anatomy& anatomy,
                const Tissues& tissues) {
  require_mesh_format(path);
  ImportedMesh imported = as_imported(mesh);
  if (anatomy.mesh) {
    imported.surface = anatomy.mesh->surface;
    imported.groups = anatomy.mesh->groups;
  }
  if (!matching_extension(path, {".mtm"}).empty())
    return write_text(path, mtm_text(imported, path.stem().string()));
  std::map<TissueId, std::vector<std::uint32_t>> by_tissue;
  for (std::uint32_t tet = 0; tet < mesh.tets.size(); ++tet)
    by_tissue[mesh.tissue[tet]].push_back(tet);
  for (const auto& [tissue, tets] : by_tissue) {
    if (by_tissue.size() > 1 && !find_name(tissues[tissue].name, names_of(imported.groups)))
      imported.groups.push_back({tissues[tissue].name, tets});
  }
  write_vtu_mesh(path, imported);
}

}  // namespace ablate
