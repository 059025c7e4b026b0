#include "engine/scenario/steps.hpp"

#include <algorithm>

namespace ablate {

void StepProgress::update(const std::vector<Step>& steps, const IsMet& is_met) {
  hint_.reset();
  for (current_ = done_for_good_; current_ < steps.size(); ++current_) {
    const Step& step = steps[current_];
    if (std::ranges::none_of(step.until, is_met)) break;
    if (!step.lapses) done_for_good_ = current_ + 1;
  }
  if (current_ == steps.size()) return;
  const std::vector<Step::Hint>& hints = steps[current_].hints;
  const auto shown = std::ranges::find_if(
      hints, [&](const Step::Hint& hint) { return std::ranges::any_of(hint.when, is_met); });
  if (shown != hints.end()) hint_ = shown - hints.begin();
}

std::string StepProgress::text(const std::vector<Step>& steps) const {
  if (current_ >= steps.size()) return "";
  return hint_ ? steps[current_].hints.at(*hint_).text : steps[current_].text;
}

}  // namespace ablate
