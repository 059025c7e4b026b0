#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Warnings of what a scenario may say, but hardly means: a number in another unit, or a vessel
/// that touches no tissue. `scenario` was read from `top`.
[[nodiscard]] std::vector<std::string> likely_mistakes(const Table& top, const Scenario& scenario);

}  // namespace ablate
