#pragma once

#include <functional>

#include "engine/io/files/text_file.hpp"
#include "engine/mesh/mesh_builder.hpp"

// One file a format. Positions are in the file's own units. All throw `InputError`.

namespace ablate {

/// Versions 1, 2 and 4.1, as text or binary. Physical groups go by their names, or else numbers.
[[nodiscard]] ImportedMesh read_gmsh(std::string_view bytes);

/// With its parts placed as its instances say. `included` gives the text of a file that it names.
[[nodiscard]] ImportedMesh read_abaqus(
    std::string_view text, const std::function<std::string(const std::string&)>& included);

/// Nodes that are flagged as on the boundary make the group "boundary".
[[nodiscard]] ImportedMesh read_mtm(std::string_view text);

/// A .vtk or .vtu file. Whole-number cell arrays make groups. Call it only in a `ReaderProcess`.
[[nodiscard]] ImportedMesh read_vtk_mesh(const Path& path);

/// Of a mesh in millimetres.
[[nodiscard]] std::string mtm_text(const ImportedMesh& given, std::string title);
void write_vtu_mesh(const Path& path, const ImportedMesh& given);

}  // namespace ablate
