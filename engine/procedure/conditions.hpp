#pragma once

#include "engine/scenario/condition.hpp"

namespace ablate {

class Simulation;

/// Whether the condition holds now. Temperatures are those of the trace's latest row.
[[nodiscard]] bool is_met(const Condition& condition, const Simulation& simulation);

}  // namespace ablate
