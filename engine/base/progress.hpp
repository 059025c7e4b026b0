#pragma once

#include <functional>
#include <string_view>

namespace ablate {

/// Told of each stage of long work as it begins. May throw `Cancelled`.
using Progress = std::function<void(std::string_view stage)>;

inline void ignore_progress(std::string_view /*stage*/) {}

/// Told often how much of long work is done, from 0 to 1. May throw `Cancelled`.
using ShareDone = std::function<void(double share)>;

}  // namespace ablate
