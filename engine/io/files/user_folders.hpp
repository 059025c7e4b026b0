#pragma once

#include "engine/io/files/text_file.hpp"

namespace ablate {

/// These return $XDG_DATA_HOME/ablate and $XDG_CACHE_HOME/ablate, with the XDG defaults for unset
/// variables. The folders may not exist.
[[nodiscard]] Path user_data_folder();
[[nodiscard]] Path user_cache_folder();

}  // namespace ablate
