#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// How much of placing a needle is left to the trainee.
enum class Handling : std::uint8_t {
  assisted,  ///< A rigid needle goes exactly where it is aimed.
  guided,    ///< A bracket with fixed angles gives the line, and the trainee the depth.
  freehand,  ///< The line is also the trainee's, and the hand errs.
};

constexpr std::array<std::string_view, 3> enum_names(Handling /*level*/) {
  return {"assisted", "guided", "freehand"};
}

}  // namespace ablate
