#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// A tissue's own curves, their values at 37 °C, and both again with the conductivity of Hills
/// 2015.
inline const Names thermal_presets{"varying", "constant", "hills", "hills-constant"};
inline const Names damage_presets{"liver", "hills", "prostate", "off"};

/// Those of assets/tissues.toml.
[[nodiscard]] Tissues built_in_tissues();

/// The built-in ones with a scenario's `[tissue.NAME]` overrides, given its `[tissue]` table.
[[nodiscard]] Tissues read_tissues(const Table& overrides);

/// The tissue that the key names.
[[nodiscard]] TissueId read_tissue_name(const Table& table, std::string_view key,
                                        const Tissues& tissues);

}  // namespace ablate
