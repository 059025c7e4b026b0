#pragma once

#include <optional>
#include <string>

namespace ablate {

/// Converts text to UTF-8. Returns nullopt if the bytes are not valid in that encoding.
[[nodiscard]] std::optional<std::string> to_utf8(std::string bytes, const char* encoding);

}  // namespace ablate
