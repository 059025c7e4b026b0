#pragma once

#include <functional>

#include "engine/io/files/text_file.hpp"
#include "engine/mesh/mesh_builder.hpp"

// Mesh readers and writers, one source file per format. The readers return positions in the file's
// own units, and throw `InputError`.

namespace ablate {

/// Reads versions 1, 2 and 4.1, text or binary. An unnamed physical group is named by its number.
[[nodiscard]] ImportedMesh read_gmsh(std::string_view bytes);

/// Reads an Abaqus model, positioning each part as its instances specify. `read_include` returns
/// the text of an included file.
[[nodiscard]] ImportedMesh read_abaqus(
    std::string_view text, const std::function<std::string(const std::string&)>& read_include);

/// Reads an .mtm file. Nodes with the boundary flag form the group "boundary".
[[nodiscard]] ImportedMesh read_mtm(std::string_view text);

/// Reads a .vtk or .vtu file. Integer-valued cell arrays become groups. Call it only in a
/// `ReaderProcess`.
[[nodiscard]] ImportedMesh read_vtk_mesh(const Path& path);

/// Returns the .mtm text of a mesh whose positions are in millimetres.
[[nodiscard]] std::string mtm_text(const ImportedMesh& imported, std::string title);
void write_vtu_mesh(const Path& path, const ImportedMesh& imported);

}  // namespace ablate
