#pragma once

#include "engine/io/files/text_file.hpp"

namespace ablate {

/// $XDG_DATA_HOME/ablate and $XDG_CACHE_HOME/ablate, with their usual defaults. They may not exist.
[[nodiscard]] Path user_data_folder();
[[nodiscard]] Path user_cache_folder();

}  // namespace ablate
