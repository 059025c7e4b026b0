#pragma once

#include "engine/anatomy/voxels.hpp"

// Exact Euclidean distances on a grid, and the morphology that follows from them. A sheared grid is
// measured as if it were square.
namespace ablate {

/// Returns each voxel's distance in millimetres to the nearest voxel of the mask.
[[nodiscard]] Voxels<float> distance_to(const Mask& mask);

/// Returns each voxel's distance in millimetres to the nearest voxel outside the mask.
[[nodiscard]] Voxels<float> depth_within(const Mask& mask);

[[nodiscard]] Mask inverted(Mask mask);
[[nodiscard]] Mask dilated(const Mask& mask, double radius_mm);
/// The mask is taken to go on beyond the grid's faces.
[[nodiscard]] Mask eroded(const Mask& mask, double radius_mm);

}  // namespace ablate
