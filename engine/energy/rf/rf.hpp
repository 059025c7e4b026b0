#pragma once

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// Radiofrequency ablation: current flows from an electrode to the ground pads, and heats the
/// tissue on its way.
[[nodiscard]] EnergyKind rf_energy();

}  // namespace ablate
