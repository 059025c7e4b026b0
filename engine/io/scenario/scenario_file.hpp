#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Loads a scenario, caching in `source` the other files that it reads. Throws `InputError` if the
/// scenario could not be run.
[[nodiscard]] SharedScenario load_scenario(CaseSource& source,
                                           const Progress& progress = ignore_progress);

/// Loads a scenario from text. `file` names it in messages, and relative paths in the text start
/// from that file's folder.
[[nodiscard]] SharedScenario parse_scenario(std::string_view text, const Path& file);

}  // namespace ablate
