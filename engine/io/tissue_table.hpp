#pragma once

#include "engine/io/toml_table.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Those of assets/tissues.toml.
[[nodiscard]] Tissues built_in_tissues();

/// The built-in ones with a scenario's `[tissue.NAME]` overrides, given its `[tissue]` table.
[[nodiscard]] Tissues read_tissues(const Table& overrides);

/// The tissue that the key names.
[[nodiscard]] TissueId read_tissue_name(const Table& table, std::string_view key,
                                        const Tissues& tissues);

}  // namespace ablate
