#pragma once

#include <QImage>

#include "gpu/core/devices.hpp"

namespace ablate::app {

inline constexpr QSize thumbnail_size{232, 150};

/// Returns a picture of the initial state of a case or a replay, at twice `thumbnail_size`, or a
/// null image if it cannot be opened. Pictures are cached on disk. Callable from any thread.
[[nodiscard]] QImage thumbnail(const std::string& file_or_name, const gpu::SharedDevice& device);

}  // namespace ablate::app
