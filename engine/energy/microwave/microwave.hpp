#pragma once

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// Microwave ablation: an antenna radiates at 2.45 GHz, and the water round it absorbs the power.
[[nodiscard]] EnergyKind microwave_energy();

}  // namespace ablate
