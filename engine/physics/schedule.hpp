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

// The phases differ, so that no tick has to do everything.
inline constexpr Cadence each_second{ticks_per_s, 0};  ///< Trace, gas and organ injury.
inline constexpr Cadence loaded_stress_update{5, 0};
inline constexpr Cadence stress_update{10, 0};
inline constexpr Cadence calm_stress_update{25, 0};
inline constexpr Cadence moving_probe_update{5, 1};
inline constexpr Cadence current_update{5, 2};
inline constexpr Cadence calm_current_update{10, 2};
inline constexpr Cadence idle_current_update{ticks_per_s, 12};
inline constexpr Cadence mesh_review{ticks_per_s, 3};
inline constexpr Cadence blood_update{5, 4};

}  // namespace ablate
