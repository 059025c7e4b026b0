#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// Every file that a step of NAME.pvd may be in: NAME_steps/000.vtu and so on.
[[nodiscard]] std::vector<Path> step_files(const Path& series);

/// A ParaView collection with up to 61 steps. An earlier one of that name
/// stays whole until all of this one is written.
void write_series(const Path& path, Playback& playback, const ShareDone& report);

}  // namespace ablate
