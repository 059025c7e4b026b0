#pragma once

#include "engine/io/toml_table.hpp"
#include "engine/procedure/scenario.hpp"

namespace ablate {

/// One `[[event]]`.
[[nodiscard]] Event read_event(const Table& table);

}  // namespace ablate
