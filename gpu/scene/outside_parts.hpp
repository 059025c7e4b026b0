#pragma once

#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {

/// Returns what the room shows of a patient: the bare trunk in the window of a drape, the head and
/// the raised arms, and the table. All but the trunk is only drawn.
[[nodiscard]] std::vector<AnatomyPart> outside_parts(const Problem& problem);

}  // namespace ablate::gpu
