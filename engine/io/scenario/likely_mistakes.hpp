#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Returns warnings about input that is valid but probably unintended: a number in the wrong unit,
/// or a vessel that touches no tissue. `scenario` must have been read from `top`.
[[nodiscard]] std::vector<std::string> likely_mistakes(const Table& top, const Scenario& scenario);

}  // namespace ablate
