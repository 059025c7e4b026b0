#pragma once

#include "engine/physics/schedule.hpp"

namespace ablate {

/// The R waves, at a steady 75 a minute. A pulse is given just after one, while the heart muscle is
/// refractory and cannot be made to fibrillate.
inline constexpr Cadence heartbeat{20, 0};
inline constexpr double beat_s = to_seconds(heartbeat.period);

}  // namespace ablate
