#pragma once

#include "engine/mesh/imported_mesh.hpp"

// Meshes for the bench, after Li (2011). Their shapes are assumed; docs/bench.md gives them.

namespace ablate {

/// Returns an eye that looks along +x. Its volumes are "cornea", "aqueous", "iris", "lens",
/// "vitreous" and "sclera", and its surfaces "exposed" and "socket".
[[nodiscard]] ImportedMesh eye_specimen();

/// Returns a breast that lies on the plane z = 0. Its volumes are "tumour" and "gland", and its
/// surfaces "skin" and "chest".
[[nodiscard]] ImportedMesh breast_specimen();

}  // namespace ablate
