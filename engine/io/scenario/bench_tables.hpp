#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

inline const Names side_names{"x-", "x+", "y-", "y+", "z-", "z+"};
inline const Names conduction_names{"plain", "face", "node", "alpha"};

/// Returns the valid values of a boundary's `where`: the sides, "all", and a mesh's groups.
[[nodiscard]] Names boundary_locations(const Anatomy& anatomy);
/// Reads `[solver]`, `[[boundary]]`, `[[source]]` and `[[sensor]]`. The scenario's anatomy must
/// have been read.
void read_bench(const Table& top, Scenario& scenario);

}  // namespace ablate
