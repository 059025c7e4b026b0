#pragma once

#include "app/export/replay_renderer.hpp"

namespace ablate::app {

/// The debrief on one or two A4 pages. Without a device it has only the CT for a picture. A Qt
/// application must exist.
void write_report(const Path& path, Playback& playback, const gpu::SharedDevice& device);

}  // namespace ablate::app
