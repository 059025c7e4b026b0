#pragma once

#include <algorithm>
#include <bitset>

#include "engine/assess/objectives.hpp"
#include "engine/devices/handling.hpp"
#include "engine/scenario/steps.hpp"

namespace ablate {

enum class Aid : std::uint8_t {
  ultrasound,
  doppler,
  guide,
  ct,
  breath_hold,
  dextrose,
  clamp,
  contrast_ultrasound,
  fusion
};

constexpr std::array<std::string_view, 9> enum_names(Aid /*aid*/) {
  return {"ultrasound",          "doppler", "guide", "ct", "breath-hold", "dextrose", "clamp",
          "contrast-ultrasound", "fusion"};
}

inline constexpr auto aid_names = enum_names(Aid());

/// A few paragraphs and a picture, which are read before a practice.
struct Lesson {
  std::string title;
  std::string text;
  std::string picture;  ///< The text of an SVG drawing; empty if it has none.
};

/// What a case asks of a trainee, and what it lets them use.
struct Exercise {
  std::string diagnosis;
  std::string briefing;
  std::string advice;                ///< How to solve it, which only a practice shows.
  bool is_exam = false;              ///< If true, it cannot be opened for practice.
  std::optional<Handling> handling;  ///< If unset, it is assisted until the trainee chooses.
  Objectives objectives;
  std::optional<History> history;  ///< Without one, the team has prepared and sedated the patient.
  bool is_blind = false;           ///< A practice shows only what the clinic would.
  std::vector<Lesson> lessons;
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
  [[nodiscard]] bool is_drill() const { return objectives.is_drill; }
  /// Whether that measure is required or earns points.
  [[nodiscard]] bool asks_for(std::string_view measure) const {
    const Goal& goal = objectives.goals[measure_index(measure)];
    return goal.is_required || goal.weight > 0;
  }
  /// Whether no needle may enter a tumour.
  [[nodiscard]] bool is_no_touch() const { return asks_for("no-touch"); }
};

/// The state of one attempt at an exercise, from a start or a reset on.
struct AttemptState {
  /// Whether the trainee may see only what the clinic would show.
  [[nodiscard]] bool is_exam_running() const { return is_exam && !finished_s; }
  /// Whether the clock stands still, and no command is taken.
  [[nodiscard]] bool is_closed() const { return awaits_begin || (is_final && finished_s); }

  bool is_exam = false;
  bool is_final = false;      ///< No practice may follow its Finish.
  bool awaits_begin = false;  ///< It is an exam that has not begun, so nothing can be seen or done.
  /// Set by Finish, which seals the result. Whatever follows is a new practice attempt.
  std::optional<double> finished_s;
  double cooling_s = 0;  ///< How long the tissue was left to cool at the Finish, off the clock.
  bool is_abandoned = false;
  std::optional<Reason> declined;
  StepProgress steps;
};

}  // namespace ablate
