#pragma once

#include <algorithm>
#include <bitset>

#include "engine/assess/objectives.hpp"
#include "engine/scenario/steps.hpp"

namespace ablate {

enum class Aid : std::uint8_t { ultrasound, doppler, guide, ct, breath_hold, dextrose, clamp };

constexpr std::array<std::string_view, 7> enum_names(Aid /*aid*/) {
  return {"ultrasound", "doppler", "guide", "ct", "breath-hold", "dextrose", "clamp"};
}

inline constexpr auto aid_names = enum_names(Aid());

/// What a case asks of a trainee, and what it lets them use.
struct Exercise {
  std::string diagnosis;
  std::string briefing;
  bool is_exam = false;  ///< If true, it cannot be opened for practice.
  Objectives objectives;
  std::vector<Step> steps;
  std::string closing;              ///< What a trainee is told once the procedure is finished.
  std::vector<std::string> probes;  ///< The models that are allowed; empty for all.
  std::bitset<aid_names.size()> forbidden;

  [[nodiscard]] bool allows(Aid aid) const { return !forbidden[static_cast<std::size_t>(aid)]; }
  [[nodiscard]] bool allows(const std::string& model) const {
    return probes.empty() || std::ranges::count(probes, model) > 0;
  }
  /// The margin that the exercise asks for.
  [[nodiscard]] double margin_mm() const {
    return objectives.goals[measure_index("margin")].mark.value_or(0);
  }
};

/// The state of one attempt at an exercise, from a start or a reset on.
struct AttemptState {
  /// While it is true, the trainee may see only what the clinic would show.
  bool is_exam = false;
  int times_finished = 0;  ///< A trainee may go on after a debrief, and finish again.
  StepProgress steps;
};

}  // namespace ablate
