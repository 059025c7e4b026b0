#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/io/case_source.hpp"
#include "engine/io/toml_table.hpp"

namespace ablate {

/// An `[anatomy]` with a `mesh`, without its regions and vessels.
[[nodiscard]] Anatomy read_meshed(const Table& table, CaseSource& source, const Tissues& tissues);

}  // namespace ablate
