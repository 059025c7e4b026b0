#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ablate {

/// When a CT is taken after the injection of contrast: without any, or at about 35, 70 or 180 s.
enum class ContrastPhase : std::uint8_t { plain, arterial, portal, delayed };

constexpr std::array<std::string_view, 4> enum_names(ContrastPhase /*phase*/) {
  return {"plain", "arterial", "portal", "delayed"};
}

constexpr const char* title_of(ContrastPhase phase) {
  constexpr std::array titles{"Plain", "Arterial phase", "Portal phase", "Delayed phase"};
  return titles.at(static_cast<std::size_t>(phase));
}

/// The enhancement of a tissue in the other phases, as a multiple of that in the portal phase.
struct Uptake {
  double arterial = 0;
  double delayed = 0;

  [[nodiscard]] constexpr double in(ContrastPhase phase) const {
    return std::array{0.0, arterial, 1.0, delayed}.at(static_cast<std::size_t>(phase));
  }
};

}  // namespace ablate
