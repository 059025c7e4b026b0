#pragma once

#include "engine/mesh/given_mesh.hpp"

namespace ablate {

/// What `ablate inspect` says of a mesh, in its likely units.
[[nodiscard]] std::string mesh_text(GivenMesh given);
[[nodiscard]] std::string mesh_json(GivenMesh given);

}  // namespace ablate
