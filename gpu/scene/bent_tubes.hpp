#pragma once

#include <span>

#include "engine/anatomy/surface.hpp"

namespace ablate::gpu {

/// Open tubes in few triangles. A rod that begins where the one before it ends goes on in the same
/// tube without a seam, which would show through glass.
[[nodiscard]] Surface bent_tubes(std::span<const Rod> rods);

}  // namespace ablate::gpu
