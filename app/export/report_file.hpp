#pragma once

#include "app/export/replay_renderer.hpp"

namespace ablate::app {

/// Writes the debrief as a PDF of one or two A4 pages. If `device` is null, the only picture is the
/// CT. A Qt application must exist.
void write_report(const Path& path, Playback& playback, const gpu::SharedDevice& device);

}  // namespace ablate::app
