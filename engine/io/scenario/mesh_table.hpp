#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"

namespace ablate {

/// Reads an `[anatomy]` that has a `mesh`, except for its regions and vessels.
[[nodiscard]] Anatomy read_meshed(const Table& table, CaseSource& source, const Tissues& tissues);

}  // namespace ablate
