#pragma once

#include "gpu/scene/anatomy_parts.hpp"
#include "gpu/scene/camera.hpp"

namespace ablate::gpu {

/// Returns what the room shows of a patient: the bare trunk in the window of a drape, the head and
/// the raised arms, and the table. All but the trunk is only drawn.
[[nodiscard]] std::vector<AnatomyPart> outside_parts(const Problem& problem);

/// Returns the view of someone who stands beside the table, and looks down at the bare trunk.
[[nodiscard]] Camera bedside_camera(const Body& body);

}  // namespace ablate::gpu
