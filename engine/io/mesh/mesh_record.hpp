#pragma once

#include <string>

#include "engine/mesh/imported_mesh.hpp"

// Serialises a mesh, for transfer from a reader process and for storage in a replay.
namespace ablate {

[[nodiscard]] std::string imported_mesh_bytes(ImportedMesh mesh);

/// Throws `DamagedData` unless the bytes hold a mesh that the solvers can use.
[[nodiscard]] ImportedMesh imported_mesh_from(std::string_view bytes);

}  // namespace ablate
