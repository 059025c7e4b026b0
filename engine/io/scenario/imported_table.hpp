#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/base/progress.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"

namespace ablate {

/// Reads the patient from an `[anatomy]` that has `labels` or `[[anatomy.surface]]`.
[[nodiscard]] Anatomy read_imported(const Table& table, CaseSource& source, const Tissues& tissues,
                                    const Progress& progress);

}  // namespace ablate
