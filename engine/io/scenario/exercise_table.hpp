#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// From a scenario's top table: the case sheet, `[allow]` and each `[[objective]]`.
[[nodiscard]] Exercise read_exercise(const Table& top, const ProbeModels& models);

}  // namespace ablate
