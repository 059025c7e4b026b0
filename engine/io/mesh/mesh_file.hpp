#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Decides by the extension. A .vtk file counts only if it is an unstructured grid and is not
/// merely a surface round a volume.
[[nodiscard]] bool is_mesh_file(const Path& path);

/// Reads a mesh in the file's own units. Throws `InputError`, naming the file.
[[nodiscard]] ImportedMesh read_mesh(const Path& path);

/// Returns the units that the file states. Failing that, returns "m" for a mesh less than 1 unit
/// long and "mm" for any other.
[[nodiscard]] std::string likely_units(const ImportedMesh& imported);

/// Returns notes for the user on what the import changed or found, one sentence each.
[[nodiscard]] std::vector<std::string> remarks_on(const ImportedMesh& imported);

/// Throws `InputError` unless the path ends in .mtm or .vtu.
void require_mesh_format(const Path& path);
/// Writes a case's mesh. A .vtu file also stores the mesh's groups, plus one group per tissue if
/// there are several tissues.
void write_mesh(const Path& path, const TetMesh& mesh, const Anatomy& anatomy,
                const Tissues& tissues);

/// For `serve_if_reader`.
extern const IsolatedReader vtk_mesh_reader;

}  // namespace ablate
