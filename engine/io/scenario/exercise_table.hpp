#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Reads the briefing, `[allow]`, the objectives and the steps. The scenario's tissues, sensors and
/// probe models must have been read.
void read_exercise(const Table& top, std::uint32_t seed, Scenario& scenario);

/// Reads `[end]`, and schedules a `finish` if it gives a time or a condition.
void read_end(const Table& table, Scenario& scenario);

}  // namespace ablate
