#pragma once

#include <vector>

#include "engine/io/files/text_file.hpp"

// Checks that keep a mistyped output name from replacing a file that cannot be recreated. Each
// `require_` function throws `InputError`.
namespace ablate::app {

/// Throws if `output` is not writable, is one of `inputs`, or is a recording in progress.
void require_not_in_use(const Path& output, const std::vector<Path>& inputs);

/// Throws if `output` is a replay or a scenario, except a scenario that `command` wrote and nobody
/// has edited since.
void require_replaceable(const Path& output, std::string_view command);

/// Appends a checksum line, by which `require_replaceable` recognises an unedited scenario.
[[nodiscard]] std::string stamped(const std::string& scenario, std::string_view command);

}  // namespace ablate::app
