#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/anatomy/surface.hpp"

namespace ablate {

/// Merges coincident points, and orients each triangle like the majority of its connected
/// component. Returns whether the surface is closed.
bool repair_surface(Surface& surface);

/// Returns the voxels at which the surface's winding number is at least 1/2 in magnitude, so the
/// surface may face inward, have holes or intersect itself. It must have been through
/// `repair_surface`, and the grid must be axis-aligned.
[[nodiscard]] Structure voxels_within(const Surface& surface, const VoxelGrid& grid);

}  // namespace ablate
