#pragma once

#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {

/// Cuts the liver's surface into a part for each segment. Returns none if the segments are unknown.
[[nodiscard]] std::vector<AnatomyPart> segment_parts(const Anatomy& anatomy, const Mesh& liver);

/// Returns the middle of a surface as it is seen from that direction, or nullopt if little of it
/// is.
[[nodiscard]] std::optional<Vec3> middle_in_view(const Mesh& mesh, const Vec3& to_eye);

}  // namespace ablate::gpu
