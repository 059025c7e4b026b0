#pragma once

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// Irreversible electroporation: short pulses between pairs of needles kill cells by their electric
/// field, and spare the collagen of vessels and ducts.
[[nodiscard]] EnergyKind pulse_energy();

}  // namespace ablate
