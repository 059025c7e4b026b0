#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Reads `[anatomy]` into the scenario's anatomy, vessels and cells. The scenario's tissues must
/// have been read.
void read_anatomy(const Table& table, CaseSource& source, const Progress& progress,
                  Scenario& scenario);

/// Reads a ball (`centre_mm`, `radius_mm`) or a box (`min_mm`, `max_mm`), which must overlap
/// `domain`.
[[nodiscard]] std::shared_ptr<const Shape> read_shape(const Table& table, const Box& domain);

}  // namespace ablate
