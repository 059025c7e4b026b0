#pragma once

#include <string>
#include <string_view>

namespace ablate {

/// For a line that is not valid TOML: the slip of typing that is likely its cause, and the mend.
/// Empty if it shows none of the usual ones.
[[nodiscard]] std::string typing_mistake(std::string_view line);

}  // namespace ablate
