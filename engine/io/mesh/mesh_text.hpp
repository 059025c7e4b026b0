#pragma once

#include "engine/mesh/imported_mesh.hpp"

namespace ablate {

/// Returns what `ablate inspect` prints for a mesh, assuming its `likely_units`.
[[nodiscard]] std::string mesh_text(ImportedMesh imported);
[[nodiscard]] std::string mesh_json(ImportedMesh imported);

}  // namespace ablate
