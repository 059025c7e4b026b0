#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// A ParaView collection, NAME.pvd, with up to 61 steps in the folder NAME_steps beside it.
void write_series(const Path& path, Playback& playback, const ShareDone& report);

}  // namespace ablate
