#pragma once

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// Cryoablation: expanding gas holds the probe's wall near its coolant temperature. The heat solver
/// treats that wall as a bath, so this kind needs no solver of its own.
[[nodiscard]] EnergyKind cryo_energy();

}  // namespace ablate
