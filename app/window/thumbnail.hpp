#pragma once

#include <QImage>

#include "gpu/core/devices.hpp"

namespace ablate::app {

inline constexpr QSize thumbnail_size{232, 150};

/// A case or a replay's case before anything has happened, at twice that size; null if it cannot be
/// opened. It is kept in the user's cache. From any thread.
[[nodiscard]] QImage thumbnail(const std::string& file_or_name, const gpu::SharedDevice& device);

}  // namespace ablate::app
