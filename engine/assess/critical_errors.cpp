#include "engine/assess/critical_errors.hpp"

#include <fmt/format.h>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"
#include "engine/care/physiology.hpp"

namespace ablate {
namespace {

using Limit = std::optional<double>;

std::optional<Finding> if_any(const Problem& problem, const Debrief& facts,
                              const std::vector<Incident>& incidents) {
  if (incidents.empty()) return std::nullopt;
  return incident_finding(problem, facts, incidents, "", "");
}

std::optional<Finding> if_beyond(Finding found, Limit limit, std::string_view unit) {
  if (found.value <= limit.value_or(0)) return std::nullopt;
  found.what += fmt::format(" The limit is {:g} {}.", limit.value_or(0), unit);
  return found;
}

std::optional<Finding> skin_burn(const Problem& problem, const Debrief& facts, Limit /*limit*/) {
  return if_any(problem, facts, incidents_where(facts, [&](const Incident& each) {
                  return problem.tissues[each.tissue].role == Role::skin;
                }));
}

std::optional<Finding> wall_burn(const Problem& problem, const Debrief& facts, Limit limit) {
  return if_beyond(wall_finding(problem, facts), limit, "ml");
}

/// An artery bleeds harder than a vein, so it is major at half the width.
std::optional<Finding> major_vessel(const Problem& problem, const Debrief& facts, Limit limit) {
  return if_any(problem, facts, incidents_where(facts, [&](const Incident& each) {
                  const Tissue& tissue = problem.tissues[each.tissue];
                  return tissue.is_blood() &&
                         each.width_mm * (tissue.role == Role::artery ? 2 : 1) >= limit.value_or(0);
                }));
}

std::optional<Finding> bleeding(const Problem& problem, const Debrief& facts, Limit limit) {
  const std::vector<Incident> punctures = incidents_where(facts, [&](const Incident& each) {
    return each.injury == Injury::punctured && problem.tissues[each.tissue].is_vessel();
  });
  if (punctures.empty()) return std::nullopt;
  return if_beyond(
      {.value = static_cast<double>(punctures.size()),
       .at_s = punctures.back().at_s,
       .what = fmt::format("Large vessels were punctured {}.", counted(punctures.size(), "time"))},
      limit, "in all");
}

std::optional<Finding> capsule_tear(const Problem& problem, const Debrief& facts, Limit /*limit*/) {
  std::optional<Finding> found = if_any(
      problem, facts,
      incidents_where(facts, [](const Incident& each) { return each.injury == Injury::torn; }));
  if (found)
    found->what +=
        " Cross the capsule in one breath-hold, force nothing, and then let the hub swing freely.";
  return found;
}

/// Good practice loses 2.9 % of the liver, with an upper quartile of 4.4 % (the COVER-ALL trial).
/// The limit is three times a generous loss, but from 6 to 20 % of the liver.
std::optional<Finding> overtreatment(const Problem& /*problem*/, const Debrief& facts,
                                     Limit limit) {
  const double liver_ml = facts.liver_ml;
  const double suited_ml = std::clamp(3 * generous_loss_ml(facts), 0.06 * liver_ml, 0.2 * liver_ml);
  return if_beyond(
      {.value = facts.liver_lost_ml,
       .at_s = end_of_burns_s(facts),
       .what = fmt::format("{:.0f} ml of healthy liver was destroyed, or {:.0f} % of the liver.",
                           std::ceil(facts.liver_lost_ml), 100 * facts.liver_lost_ml / liver_ml)},
      limit.value_or(std::round(suited_ml)), "ml");
}

std::optional<Finding> ignored_alarm(const Problem& /*problem*/, const Debrief& facts,
                                     Limit limit) {
  return if_beyond(alarm_finding(facts), limit, "s");
}

std::optional<Finding> ischaemia(const Problem& /*problem*/, const Debrief& facts, Limit limit) {
  return if_beyond(clamp_finding(facts), limit, "min");
}

std::optional<Finding> unmanaged_complication(const Problem& /*problem*/, const Debrief& facts,
                                              Limit /*limit*/) {
  for (const Complication& each : facts.log.care.complications) {
    if (!each.crisis_s && !is_left_untreated(each)) continue;
    const ComplicationText text = text_of(each.kind);
    const std::string outcome = each.crisis_s
                                    ? fmt::format("was not controlled in time, and at {} {}",
                                                  clock_text(*each.crisis_s), text.crisis)
                                    : "was left untreated";
    return Finding{.at_s = each.shown_s.value_or(each.at_s),
                   .what = fmt::format("The {} that began at {} {}. {}", text.noun,
                                       clock_text(each.at_s), outcome, text.advice)};
  }
  return std::nullopt;
}

std::optional<Finding> missed_check(const Problem& /*problem*/, const Debrief& facts,
                                    Limit /*limit*/) {
  const CareLog& care = facts.log.care;
  if (care.missed.empty() || !facts.circumstances.history) return std::nullopt;
  const CheckItem item = care.missed.front();
  return Finding{
      .at_s = care.began_s.value_or(0),
      .what = fmt::format("The needle went in despite this. {}: {} {}", text_of(item).title,
                          finding_of(item, *facts.circumstances.history), text_of(item).rule)};
}

std::optional<Finding> needless_intervention(const Problem& /*problem*/, const Debrief& facts,
                                             Limit /*limit*/) {
  for (const CareLog::Dose& dose : facts.log.care.doses) {
    if (dose.is_needless && dose.remedy == Remedy::drain)
      return Finding{.at_s = dose.at_s,
                     .what = "A drain was put into a chest with no pneumothorax."};
    if (dose.is_needless && dose.remedy == Remedy::embolisation)
      return Finding{.at_s = dose.at_s, .what = "Embolisation was called for with no bleeding."};
  }
  return std::nullopt;
}

std::optional<Finding> at_end_of_exam(const Debrief& facts, bool holds, const char* what) {
  if (!facts.circumstances.is_exam || !holds) return std::nullopt;
  return Finding{.at_s = facts.time_s, .what = what};
}

std::optional<Finding> needle_left_in(const Problem& /*problem*/, const Debrief& facts,
                                      Limit /*limit*/) {
  return at_end_of_exam(facts, facts.circumstances.is_needle_in,
                        "The exam ended with a needle still in the patient.");
}

std::optional<Finding> clamp_left_on(const Problem& /*problem*/, const Debrief& facts,
                                     Limit /*limit*/) {
  return at_end_of_exam(facts, facts.circumstances.is_clamped,
                        "The exam ended with the inflow still clamped.");
}

std::optional<Finding> abandoned(const Problem& /*problem*/, const Debrief& facts,
                                 Limit /*limit*/) {
  return at_end_of_exam(facts, facts.circumstances.is_abandoned,
                        "The exam was left without Finish.");
}

/// Every limit is assumed.
constexpr std::array table{
    CriticalError{.name = "skin-burn", .title = "Skin burn", .find = skin_burn},
    CriticalError{.name = "wall-burn",
                  .title = "Large burn of the wall",
                  .limit_caption = "ml or less passes",
                  .default_limit = 5,
                  .find = wall_burn},
    CriticalError{.name = "major-vessel",
                  .title = "Major vessel injured",
                  .limit_caption = "mm wide is major",
                  .default_limit = 7,
                  .find = major_vessel},
    CriticalError{.name = "bleeding",
                  .title = "Repeated vessel punctures",
                  .limit_caption = "or fewer pass",
                  .default_limit = 3,
                  .find = bleeding},
    CriticalError{.name = "capsule-tear", .title = "Capsule torn", .find = capsule_tear},
    CriticalError{.name = "overtreatment",
                  .title = "Gross overtreatment",
                  .limit_caption = "ml or less passes",
                  .find = overtreatment},
    CriticalError{.name = "ignored-alarm",
                  .title = "Alarm ignored",
                  .limit_caption = "s or less passes",
                  .default_limit = 30,
                  .find = ignored_alarm},
    CriticalError{.name = "ischaemia",
                  .title = "Prolonged ischaemia",
                  .limit_caption = "min or less passes",
                  .default_limit = 60,
                  .find = ischaemia},
    CriticalError{.name = "unmanaged-complication",
                  .title = "Complication not managed",
                  .find = unmanaged_complication},
    CriticalError{.name = "missed-check", .title = "Unsafe to begin", .find = missed_check},
    CriticalError{.name = "needless-intervention",
                  .title = "Needless intervention",
                  .find = needless_intervention},
    CriticalError{.name = "needle-left-in", .title = "Needle left in", .find = needle_left_in},
    CriticalError{.name = "clamp-left-on", .title = "Clamp left on", .find = clamp_left_on},
    CriticalError{.name = "abandoned", .title = "Exam abandoned", .find = abandoned},
};

}  // namespace

std::span<const CriticalError> critical_errors() {
  return table;
}

Names critical_error_names() {
  return names_of(table);
}

std::size_t critical_error_index(std::string_view name) {
  return index_by_name(table, name, "critical error");
}

}  // namespace ablate
