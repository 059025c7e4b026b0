#pragma once

#include <QImage>

#include "engine/io/files/text_file.hpp"

namespace ablate::app {

inline constexpr int frames_per_s = 25;

/// Throws, with installation advice, if ffmpeg is not found.
void require_ffmpeg();

/// Writes H.264 in MP4. The frames must be `Format_RGB32`, with even sides that do not change.
void encode_video(const Path& path, const std::string& title, std::int64_t count,
                  const std::function<QImage(std::int64_t index)>& frame_at);

}  // namespace ablate::app
