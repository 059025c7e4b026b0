#pragma once

#include "engine/base/ticks.hpp"

namespace ablate {

/// The timing of periodic work, which is due when tick % period == phase.
struct Cadence {
  Tick period = 1;
  Tick phase = 0;
};

[[nodiscard]] constexpr bool is_due(Tick now, Cadence cadence) {
  return now % cadence.period == cadence.phase;
}

// Nodes that take long steps catch up with the others at every fifth tick. Whatever reads their
// heat or changes their sources is due then too.
inline constexpr Cadence slow_heat_step{5, 0};
inline constexpr Cadence each_second{ticks_per_s, 0};  ///< Trace, gas, stress and organ injury.
inline constexpr Cadence quick_stress_update{5, 0};
inline constexpr Cadence moving_probe_update{5, 0};
inline constexpr Cadence current_update{5, 0};
inline constexpr Cadence calm_current_update{10, 5};
inline constexpr Cadence idle_current_update{ticks_per_s, 15};
inline constexpr Cadence blood_update{5, 0};
inline constexpr Cadence mesh_review{ticks_per_s, 5};

}  // namespace ablate
