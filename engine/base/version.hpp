#pragma once

#include <string_view>

namespace ablate {

[[nodiscard]] std::string_view program_version();

}  // namespace ablate
