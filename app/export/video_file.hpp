#pragma once

#include "app/export/replay_renderer.hpp"
#include "app/export/video_encoder.hpp"

namespace ablate::app {

struct VideoChoice {
  gpu::View view;
  glm::ivec2 size{1280, 720};  ///< Odd dimensions are rounded up to even.
  double speed = 1;            ///< A multiple of real time.
  double from_s = 0;
  double to_s = infinity;  ///< The video ends here, or with the recording.
};

/// Returns the lowest whole-number speed at which the video lasts at most 30 s.
[[nodiscard]] double default_video_speed(double length_s);

/// Writes H.264 in MP4: the 3D view, any ultrasound beside it, the generator's readings, and a
/// caption for each alarm.
void write_video(const Path& path, ReplayRenderer& renderer, const VideoChoice& choice,
                 const ProgressFraction& report);

}  // namespace ablate::app
