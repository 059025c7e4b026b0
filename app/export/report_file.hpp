#pragma once

#include "app/export/replay_renderer.hpp"

namespace ablate::app {

/// Writes the debrief as a PDF on A4, with room for an instructor to sign. If `device` is null, the
/// only pictures are of the CT. A Qt application must exist.
void write_report(const Path& path, Playback& playback, const gpu::SharedDevice& device);

}  // namespace ablate::app
