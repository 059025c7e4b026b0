// The decision to treat, the time-out, the anaesthesia, and what was done when things went wrong.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"
#include "engine/care/physiology.hpp"

namespace ablate {
namespace {

/// What was never done counts as this late, which is beyond any threshold.
constexpr double never_s = 600;

constexpr std::size_t max_told = 5;

std::string joined(const Names& sentences) {
  return fmt::format(
      "{}", fmt::join(std::span(sentences).first(std::min(sentences.size(), max_told)), " "));
}

std::string decision_text(const Debrief& facts) {
  const std::optional<Reason>& declined = facts.circumstances.declined;
  if (!declined) return "You did not decline the tumour.";
  if (declined == Reason::complication) return "You aborted the treatment for a complication.";
  return fmt::format("You declined the tumour{} because {}.",
                     facts.log.touched.empty() ? "" : ", but only after a puncture,",
                     clause_of(*declined));
}

std::optional<Finding> decision(const Problem& /*problem*/, const Debrief& facts) {
  const Circumstances& how = facts.circumstances;
  if (!how.declined && !how.untreatable) return std::nullopt;
  std::string advice = "It can be treated safely.";
  if (how.declined == Reason::complication)
    advice = "That is right only after bleeding or a pneumothorax that you did not cause.";
  if (how.untreatable) {
    advice = fmt::format("It should be declined before any puncture, because {}.",
                         clause_of(*how.untreatable));
  }
  return Finding{.value = is_rightly_declined(facts) ? 1.0 : 0.0,
                 .at_s = facts.time_s,
                 .what = decision_text(facts),
                 .advice = advice};
}

std::optional<Finding> checklist(const Problem& /*problem*/, const Debrief& facts) {
  if (!facts.circumstances.history) return std::nullopt;
  const CareLog& care = facts.log.care;
  const double by_s = care.began_s.value_or(facts.time_s);
  Names lapses;
  Names skipped;
  Names rules;
  for (const CheckItem item : check_items) {
    const CareLog::Check* check = care.first_check(item);
    const std::string name = lower_case(text_of(item).title);
    if (check == nullptr || check->at_s > by_s) {
      skipped.push_back(name);
    } else if (!check->is_right) {
      lapses.push_back(check->corrects ? fmt::format("The {} needed no correction.", name)
                                       : fmt::format("You passed the {} as in order.", name));
      rules.emplace_back(text_of(item).rule);
    }
  }
  const auto wrong = static_cast<double>(lapses.size() + skipped.size());
  if (!skipped.empty()) {
    lapses.push_back(fmt::format("You did not check: {}.", fmt::join(skipped, ", ")));
    rules.emplace_back("Go through the whole time-out before the needle.");
  }
  return Finding{
      .value = 1 - wrong / check_items.size(),
      .at_s = by_s,
      .what = lapses.empty() ? "Every item of the time-out was judged rightly." : joined(lapses),
      .advice = joined(rules),
      .is_moot = !care.began_s};
}

std::optional<Finding> anaesthesia(const Problem& /*problem*/, const Debrief& facts) {
  const CareLog& care = facts.log.care;
  if (!care.began_s || (facts.log.burns.empty() && care.felt_punctures == 0)) return std::nullopt;
  Names lapses;
  if (care.felt_punctures > 0)
    lapses.push_back(fmt::format("The patient felt {}.", counted(care.felt_punctures, "puncture")));
  if (care.awake_burns > 0)
    lapses.push_back(fmt::format("He was wide awake for {}.", counted(care.awake_burns, "burn")));
  return Finding{.value = static_cast<double>(care.felt_punctures + care.awake_burns),
                 .at_s = *care.began_s,
                 .what = lapses.empty() ? "The anaesthesia suited the procedure." : joined(lapses),
                 .advice =
                     "Sedate the patient and numb each entry, or have a general anaesthetic "
                     "given."};
}

/// Returns the longest time from the plain signs of a complication until `done_s`, which counts as
/// at least `never_s` if it never came.
std::optional<Finding> slowest(const Debrief& facts, std::optional<double> Complication::* done_s,
                               std::string_view deed) {
  std::optional<Finding> found;
  Names sentences;
  for (const Complication& each : facts.log.care.complications) {
    const std::optional<double>& end_s = each.*done_s;
    if (!each.shown_s && !end_s) continue;
    const double from_s = each.shown_s.value_or(end_s.value_or(0));
    const double delay_s =
        end_s ? std::max(*end_s - from_s, 0.0) : std::max(facts.time_s - from_s, never_s);
    const ComplicationText text = text_of(each.kind);
    const std::string when = each.shown_s ? fmt::format("{:.0f} s after", delay_s) : "before";
    sentences.push_back(end_s ? fmt::format("The {} was {} {} it showed.", text.noun, deed, when)
                              : fmt::format("The {} showed at {}, and was never {}.", text.noun,
                                            clock_text(from_s), deed));
    if (!found || delay_s > found->value)
      found = Finding{.value = delay_s, .at_s = from_s, .advice = std::string(text.advice)};
  }
  if (found) found->what = joined(sentences);
  return found;
}

std::optional<Finding> recognition(const Problem& /*problem*/, const Debrief& facts) {
  std::optional<Finding> found = slowest(facts, &Complication::recognised_s, "recognised");
  if (found) found->advice = "Watch the monitor, and tell the team what you think it is.";
  return found;
}

std::optional<Finding> response(const Problem& /*problem*/, const Debrief& facts) {
  return slowest(facts, &Complication::treated_s, "treated");
}

std::optional<Finding> needless(const Problem& /*problem*/, const Debrief& facts) {
  const CareLog& care = facts.log.care;
  Names slips;
  double at_s = facts.time_s;
  for (const CareLog::Diagnosis& each : care.diagnoses) {
    if (each.is_right) continue;
    slips.push_back(
        fmt::format("At {} there was no {}.", clock_text(each.at_s), text_of(each.kind).noun));
    at_s = std::min(at_s, each.at_s);
  }
  for (const CareLog::Dose& each : care.doses) {
    if (!each.is_needless) continue;
    slips.push_back(
        fmt::format("{} at {} was not called for.", title_of(each.remedy), clock_text(each.at_s)));
    at_s = std::min(at_s, each.at_s);
  }
  return Finding{
      .value = static_cast<double>(slips.size()),
      .at_s = at_s,
      .what = slips.empty() ? "Nothing was named or given without cause." : joined(slips),
      .advice = "Read pulse, pressure and saturation together before you act.",
      .is_moot = slips.empty() && care.complications.empty()};
}

std::optional<Finding> repair(const Problem& /*problem*/, const Debrief& facts) {
  std::optional<Finding> found;
  for (const CareLog::Defect& each : facts.log.care.defects) {
    if (each.is_silent) continue;
    const double span_s = each.repaired_s ? *each.repaired_s - each.at_s
                                          : std::max(facts.time_s - each.at_s, never_s);
    if (found && span_s <= found->value) continue;
    found = Finding{
        .value = span_s,
        .at_s = each.at_s,
        .what = fmt::format(
            "The fault of the {} was {}.", lower_case(text_of(each.part).title),
            each.repaired_s ? fmt::format("put right in {:.0f} s", span_s) : "never put right"),
        .advice = "Stop, and follow the circuit that the alarm names from one end to the other."};
  }
  return found;
}

/// All marks and weights are assumed.
constexpr std::array table{
    Measure{.name = "decision",
            .title = "Decision to treat",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 1, .weight = 30},
            .find = decision,
            .why_unjudged = "the tumour can be treated, and was not declined"},
    Measure{.name = "checklist",
            .title = "Time-out",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 1, .weight = 6},
            .find = checklist,
            .why_unjudged = "the case has no history"},
    Measure{.name = "anaesthesia",
            .title = "Anaesthesia",
            .goal_title = "Punctures and burns that hurt",
            .highest_mark = 100,
            .default_goal = {.mark = 0, .weight = 4},
            .find = anaesthesia,
            .why_unjudged = "no burn was begun, or the case does not ask for anaesthesia"},
    Measure{.name = "recognition",
            .title = "Recognition",
            .goal_title = "Time to recognise a complication",
            .unit = "s",
            .highest_mark = never_s - 1,
            .default_goal = {.mark = 45, .weight = 6},
            .find = recognition,
            .why_unjudged = "no complication showed"},
    Measure{.name = "response",
            .title = "Response",
            .goal_title = "Time to treat it",
            .unit = "s",
            .highest_mark = never_s - 1,
            .default_goal = {.mark = 120, .weight = 8},
            .find = response,
            .why_unjudged = "no complication showed"},
    Measure{.name = "needless",
            .title = "Needless treatment",
            .goal_title = "Wrong calls and needless drugs",
            .highest_mark = 100,
            .default_goal = {.mark = 0, .weight = 4},
            .find = needless},
    Measure{.name = "repair",
            .title = "Fault finding",
            .goal_title = "Time to put a fault right",
            .unit = "s",
            .highest_mark = never_s - 1,
            .default_goal = {.mark = 90},
            .find = repair,
            .why_unjudged = "no equipment failed"},
};

}  // namespace

bool is_rightly_declined(const Debrief& facts) {
  const Circumstances& how = facts.circumstances;
  if (how.untreatable) return how.declined == how.untreatable && facts.log.touched.empty();
  const auto is_grave = [](const Complication& each) {
    return !each.is_own && each.shown_s &&
           (each.kind == Complication::Kind::bleeding ||
            each.kind == Complication::Kind::pneumothorax);
  };
  return how.declined == Reason::complication &&
         std::ranges::any_of(facts.log.care.complications, is_grave);
}

std::span<const Measure> care_measures() {
  return table;
}

}  // namespace ablate
