#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Reads the level of handling, the breath, and the names of tracked instruments. The anatomy, the
/// probes and the exercise must have been read.
void read_hands(const Table& top, const CaseSource& source, bool is_exam, Scenario& scenario);

}  // namespace ablate
