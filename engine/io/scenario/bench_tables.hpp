#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

inline const Names side_names{"x-", "x+", "y-", "y+", "z-", "z+"};
inline const Names conduction_names{"plain", "face", "node", "alpha"};

/// What a boundary's `where` may be: the sides, "all", and a mesh's groups.
[[nodiscard]] Names places_on(const Anatomy& anatomy);
/// `[solver]`, `[[boundary]]`, `[[source]]` and `[[sensor]]`. The anatomy must be there.
void read_bench(const Table& top, Scenario& scenario);

}  // namespace ablate
