#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// Returns the path, from entry to tip, of each probe that burnt or froze, in the tissue's rest
/// frame.
[[nodiscard]] std::vector<Rod> needle_paths(Playback& playback);

}  // namespace ablate
