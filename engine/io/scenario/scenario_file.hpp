#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Keeps in the source what it reads besides. Throws `InputError` for anything that could not be
/// run.
[[nodiscard]] SharedScenario load_scenario(CaseSource& source,
                                           const Progress& progress = ignore_progress);

/// From a text alone. `file` names it in messages, and paths in it start from that file's folder.
[[nodiscard]] SharedScenario parse_scenario(std::string_view text, const Path& file);

}  // namespace ablate
