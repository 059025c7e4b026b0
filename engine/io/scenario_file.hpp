#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/text_file.hpp"
#include "engine/procedure/scenario.hpp"

namespace ablate {

/// `file` names the text in messages, and paths in it start from that file's folder. Throws
/// `InputError` for anything that could not be run.
[[nodiscard]] SharedScenario parse_scenario(std::string_view text, const Path& file,
                                            const Progress& progress = ignore_progress);

}  // namespace ablate
