#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// Returns every path that a step of NAME.pvd may have: NAME_steps/000.vtu and so on.
[[nodiscard]] std::vector<Path> step_files(const Path& series);

/// Writes a ParaView collection of up to 61 steps. An existing collection of that name stays intact
/// until the new one is completely written.
void write_series(const Path& path, Playback& playback, const ProgressFraction& report);

}  // namespace ablate
