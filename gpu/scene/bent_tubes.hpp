#pragma once

#include <span>

#include "engine/anatomy/surface.hpp"

namespace ablate::gpu {

/// Returns open tubes with few triangles. A rod that starts where the previous one ends continues
/// the same tube, since a seam would show through a translucent surface.
[[nodiscard]] Surface bent_tubes(std::span<const Rod> rods);

}  // namespace ablate::gpu
