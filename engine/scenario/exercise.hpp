#pragma once

#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include "engine/assess/objectives.hpp"

namespace ablate {

enum class Aid : std::uint8_t { ultrasound, doppler, guide, ct, breath_hold, dextrose, clamp };

/// In the order of `Aid`.
inline constexpr std::array<std::string_view, 7> aid_names{"ultrasound",  "doppler",  "guide", "ct",
                                                           "breath-hold", "dextrose", "clamp"};

/// What a case asks of a trainee, and lets them use.
struct Exercise {
  std::string diagnosis;
  std::string briefing;
  bool is_exam = false;  ///< Then it cannot be opened for practice.
  Objectives objectives;
  std::vector<std::string> probes;  ///< The models allowed; empty for all.
  std::bitset<aid_names.size()> forbidden;

  [[nodiscard]] bool allows(Aid aid) const { return !forbidden[static_cast<std::size_t>(aid)]; }
  [[nodiscard]] bool allows(const std::string& model) const {
    return probes.empty() || std::ranges::count(probes, model) > 0;
  }
};

}  // namespace ablate
