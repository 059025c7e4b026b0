#pragma once

#include <functional>
#include <string_view>

namespace ablate {

/// Called at the start of each stage of a long task. May throw `Cancelled`.
using Progress = std::function<void(std::string_view stage)>;

inline void ignore_progress(std::string_view /*stage*/) {}

/// Called often with the fraction of a long task that is done. May throw `Cancelled`.
using ProgressFraction = std::function<void(double fraction)>;

}  // namespace ablate
