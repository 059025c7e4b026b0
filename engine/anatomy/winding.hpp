#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/anatomy/surface.hpp"

namespace ablate {

/// Joins points that coincide, and turns each triangle to face as most of its connected piece does.
/// Returns whether the surface is closed.
bool mend(Surface& surface);

/// The voxels round which a mended surface winds at least half-way, in either sense. So it may face
/// inward, have holes, or pass through itself. The grid is upright.
[[nodiscard]] Structure voxels_within(const Surface& surface, const VoxelGrid& grid);

}  // namespace ablate
