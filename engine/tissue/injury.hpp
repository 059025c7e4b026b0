#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// The ways in which a structure can be harmed.
enum class Injury : std::uint8_t { punctured, burnt, frozen, struck, torn };

constexpr std::array<std::string_view, 5> enum_names(Injury /*injury*/) {
  return {"punctured", "burnt", "frozen", "struck", "torn"};
}

constexpr bool is_thermal(Injury injury) {
  return injury == Injury::burnt || injury == Injury::frozen;
}

}  // namespace ablate
