#pragma once

#include <string>
#include <string_view>

namespace ablate {

/// Returns the likely typing mistake in a line of invalid TOML, and its fix. Returns an empty
/// string if the line shows none of the common mistakes.
[[nodiscard]] std::string typing_mistake(std::string_view line);

}  // namespace ablate
