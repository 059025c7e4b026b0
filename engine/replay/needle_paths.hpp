#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// Of each probe that burnt or froze, from its entry to its tip, in the tissue at rest.
[[nodiscard]] std::vector<Rod> needle_paths(Playback& playback);

}  // namespace ablate
