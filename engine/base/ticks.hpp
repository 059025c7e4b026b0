#pragma once

#include <cmath>
#include <cstdint>

#include "engine/base/description.hpp"

namespace ablate {

/// A count of 40 ms steps of simulated time.
using Tick = std::int64_t;

inline constexpr int ticks_per_s = 25;
inline constexpr double tick_s = 1.0 / ticks_per_s;

[[nodiscard]] inline Tick to_ticks(double seconds) {
  return std::llround(seconds * ticks_per_s);
}

[[nodiscard]] constexpr double to_seconds(Tick ticks) {
  return static_cast<double>(ticks) / ticks_per_s;
}

/// The longest time that a scenario may give: one day.
inline constexpr double max_scenario_s = 86400;
/// An interactive run may exceed `max_scenario_s`, but its recording ends after ten days.
inline constexpr Tick last_recorded_tick = Tick{10} * 86400 * ticks_per_s;

inline constexpr Range scenario_time_range{0, max_scenario_s};
inline constexpr Range recorded_time_range{0, to_seconds(last_recorded_tick) + 1};
inline constexpr Range recorded_tick_range{0, last_recorded_tick};

}  // namespace ablate
