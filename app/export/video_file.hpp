#pragma once

#include "app/export/replay_renderer.hpp"

namespace ablate::app {

struct VideoChoice {
  gpu::View view;
  glm::ivec2 size{1280, 720};  ///< An odd side gets one more pixel.
  double speed = 1;            ///< Times real time.
};

/// The least whole speed at which it lasts no more than half a minute.
[[nodiscard]] double default_video_speed(double length_s);

/// Throws, saying how to install it, if there is no ffmpeg.
void require_ffmpeg();

/// H.264 in MP4: the 3D view, any ultrasound beside it, and the generator's readings.
void write_video(const Path& path, ReplayRenderer& studio, const VideoChoice& choice,
                 const ShareDone& report);

}  // namespace ablate::app
