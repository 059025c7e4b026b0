#pragma once

#include "engine/devices/probe.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// Returns the probe as the solvers see it, which is without any part beyond the skin.
[[nodiscard]] Applicator applicator_of(const Probe& probe, const Anatomy& anatomy);

/// Sets the `neighbours` of each.
void find_neighbours(Applicators& applicators);

}  // namespace ablate
