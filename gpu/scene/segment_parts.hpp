#pragma once

#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {

/// Cuts the liver's surface into a part for each segment, with anchors for its numeral. Returns
/// none if the segments are unknown.
[[nodiscard]] std::vector<AnatomyPart> segment_parts(const Anatomy& anatomy, const Mesh& liver);

}  // namespace ablate::gpu
