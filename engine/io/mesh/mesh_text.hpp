#pragma once

#include "engine/mesh/imported_mesh.hpp"

namespace ablate {

/// What `ablate inspect` says of a mesh, in its likely units.
[[nodiscard]] std::string mesh_text(ImportedMesh given);
[[nodiscard]] std::string mesh_json(ImportedMesh given);

}  // namespace ablate
