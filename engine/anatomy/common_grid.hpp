#pragma once

#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// Returns all the parts' structures, in order, on one grid. Parts that share a grid keep it.
/// Otherwise the finest grid is extended to hold them all, and each is placed by its own grid:
/// voxel for voxel if it is only cropped or flipped, and through its smooth surface if not.
[[nodiscard]] Segmentation on_common_grid(std::vector<Segmentation> parts);

}  // namespace ablate
