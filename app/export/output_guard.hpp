#pragma once

#include <vector>

#include "engine/io/files/text_file.hpp"

// Keeps a slip of the hand from replacing a file that cannot be made again. Each `require` throws
// `InputError`.
namespace ablate::app {

/// That it can be written, and is neither one of `inputs` nor a recording still being made.
void require_not_in_use(const Path& output, const std::vector<Path>& inputs);

/// That it is no replay and no scenario, unless `command` wrote it and nobody has edited it since.
void require_not_precious(const Path& output, std::string_view command);

/// A scenario's text with a last line by which `require_not_precious` knows it again.
[[nodiscard]] std::string stamped(const std::string& scenario, std::string_view command);

}  // namespace ablate::app
