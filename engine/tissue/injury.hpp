#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// The ways in which a structure can be harmed.
enum class Injury : std::uint8_t { punctured, burnt, frozen, struck, torn, electroporated };

constexpr std::array<std::string_view, 6> enum_names(Injury /*injury*/) {
  return {"punctured", "burnt", "frozen", "struck", "torn", "electroporated"};
}

/// Whether energy has done it, and no needle.
constexpr bool is_ablation(Injury injury) {
  return injury == Injury::burnt || injury == Injury::frozen || injury == Injury::electroporated;
}

}  // namespace ablate
