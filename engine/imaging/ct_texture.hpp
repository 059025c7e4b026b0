#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Returns, for each voxel, a factor on the echo's amplitude that follows the patient's own CT.
/// Edges in the CT are bright, as fasciae and capsules are. In the liver, fluid and vessels that
/// hold contrast are dark, and lesser differences show as a mottle.
[[nodiscard]] std::vector<float> ct_texture(const Anatomy& anatomy, const VoxelGrid& grid);

}  // namespace ablate
