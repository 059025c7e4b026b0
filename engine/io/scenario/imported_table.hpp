#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Reads the patient from an `[anatomy]` that has `labels` or `[[anatomy.surface]]`.
void read_imported(const Table& table, CaseSource& source, const Progress& progress,
                   Scenario& scenario);

/// Returns the key under which `CaseSource::imports` keeps a complete patient's CT.
[[nodiscard]] std::string whole_ct_key(const std::string& name, const std::string& series,
                                       const Box& liver);

}  // namespace ablate
