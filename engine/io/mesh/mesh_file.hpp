#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// By its extension; a .vtk file if it is an unstructured grid, and no surface round a volume.
[[nodiscard]] bool is_mesh_file(const Path& path);

/// In the file's own units. Throws `InputError`, naming the file.
[[nodiscard]] ImportedMesh read_mesh(const Path& path);

/// Those that the file states; else metres for a mesh under 1 long, and else millimetres.
[[nodiscard]] std::string likely_units(const ImportedMesh& given);

/// What was done to it that its user should know, a sentence each.
[[nodiscard]] std::vector<std::string> remarks_on(const ImportedMesh& given);

/// Throws `InputError` unless that is a .mtm or .vtu file.
void require_mesh_format(const Path& path);
/// A case's mesh. A .vtu file also keeps its groups, and has one for each of several tissues.
void write_mesh(const Path& path, const TetMesh& mesh, const Anatomy& anatomy,
                const Tissues& tissues);

/// For `serve_if_reader`.
extern const IsolatedReader vtk_mesh_reader;

}  // namespace ablate
