#pragma once

#include <functional>

#include "engine/scenario/condition.hpp"

namespace ablate {

/// What the live feedback of a step follows. procedure/feedback.cpp reads each.
enum class Gauge : std::uint8_t {
  tumour,
  window,
  aim,
  tip,
  breath,
  gap,
  margin,
  track,
  answer,
  checklist,
  patient,
  equipment
};

constexpr std::array<std::string_view, 12> enum_names(Gauge /*gauge*/) {
  return {"tumour", "window", "aim",    "tip",       "breath",  "gap",
          "margin", "track",  "answer", "checklist", "patient", "equipment"};
}

/// One step of a guided exercise.
struct Step {
  /// Replaces the step's text while its condition holds.
  struct Hint {
    AnyCondition when;
    std::string text;
  };

  std::string text;
  AnyCondition until;  ///< If it is empty, the step lasts until the procedure is finished.
  /// If true, the exercise returns to this step when `until` stops holding, unless a later step
  /// that does not lapse has been done.
  bool lapses = false;
  std::vector<Hint> hints;  ///< The first that holds is shown.
  std::optional<Gauge> gauge;
};

inline constexpr std::size_t max_steps = 100;

void describe(auto& visit, Step::Hint& hint) {
  visit("when", hint.when, {.max_items = max_steps});
  visit("text", hint.text, {.is_required = true});
  visit.require({}, !hint.when.empty(), "this hint has no when; add the condition for it");
  visit.require("text", !hint.text.empty(), "this hint's text is empty; say what to do");
}

void describe(auto& visit, Step& step) {
  visit("text", step.text, {.is_required = true});
  visit("until", step.until, {.max_items = max_steps});
  visit("lapses", step.lapses);
  visit("gauge", step.gauge);
  visit("hint", step.hints, {.max_items = max_steps});
  visit.require("text", !step.text.empty(), "this step's text is empty; say what to do");
  visit.require("lapses", !step.lapses || !step.until.empty(),
                "a step lapses when its until stops holding; add an until, or remove lapses");
}

using IsMet = std::function<bool(const Condition&)>;

/// How far a trainee has come through an exercise's steps. It is a plain value.
class StepProgress {
 public:
  void update(const std::vector<Step>& steps, const IsMet& is_met);

  /// Counts from 0, and is the number of steps once all are done.
  [[nodiscard]] std::size_t current() const { return current_; }
  /// What to tell the trainee now; empty once all steps are done.
  [[nodiscard]] std::string text(const std::vector<Step>& steps) const;

 private:
  std::size_t done_for_good_ = 0;
  std::size_t current_ = 0;
  std::optional<std::size_t> hint_;
};

}  // namespace ablate
