// Lesser harm, and the care that prevents it.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"
#include "engine/base/ticks.hpp"

namespace ablate {
namespace {

/// A release shorter than this does not end the ischaemia (assumed).
constexpr double reperfusion_s = 300;

/// All marks and weights are assumed.
constexpr std::array table{
    Measure{
        .name = "wall",
        .title = "Body wall",
        .goal_title = "Body wall destroyed",
        .unit = "ml",
        .highest_mark = 2000,
        .default_goal = {.mark = 0.1, .weight = 6},
        .find = [](const Problem& problem,
                   const Debrief& facts) { return std::optional(wall_finding(problem, facts)); }},
    Measure{.name = "clamp",
            .title = "Clamp time",
            .unit = "min",
            .highest_mark = 1440,
            .default_goal = {.mark = 20, .weight = 6},
            .find = [](const Problem&,
                       const Debrief& facts) { return std::optional(clamp_finding(facts)); }},
    Measure{.name = "alarms",
            .title = "Alarms",
            .goal_title = "An alarm left unanswered",
            .unit = "s",
            .highest_mark = max_scenario_s,
            .default_goal = {.mark = 15, .weight = 6},
            .find = [](const Problem&,
                       const Debrief& facts) { return std::optional(alarm_finding(facts)); }},
};

}  // namespace

Finding wall_finding(const Problem& problem, const Debrief& facts) {
  const double destroyed_ml = facts.log.wall_destroyed_ml;
  const std::vector<Incident> harm = incidents_where(facts, [&](const Incident& each) {
    const Tissue& tissue = problem.tissues[each.tissue];
    return is_ablation(each.injury) && (tissue.is_of_wall() || tissue.role == Role::skin);
  });
  if (harm.empty()) {
    return {.at_s = facts.time_s,
            .what = "The body wall was spared.",
            .is_moot = !problem.anatomy.is_patient()};
  }
  return {.value = destroyed_ml,
          .at_s = harm[0].at_s,
          .what = fmt::format("{:.1f} ml of the body wall was {}, from {} on.",
                              std::ceil(10 * destroyed_ml) / 10, enum_name(harm[0].injury),
                              clock_text(harm[0].at_s)),
          .advice =
              "Keep all of the active tip inside the liver, and part the liver from the wall by "
              "hydrodissection."};
}

Finding clamp_finding(const Debrief& facts) {
  Finding longest{.at_s = facts.time_s, .what = "The inflow was not clamped.", .is_moot = true};
  double ischaemia_s = 0;
  double released_s = -infinity;
  for (const Logbook::Clamping& each : facts.log.clampings) {
    ischaemia_s = each.duration_s + (each.from_s - released_s < reperfusion_s ? ischaemia_s : 0);
    released_s = each.from_s + each.duration_s;
    if (ischaemia_s / 60 < longest.value) continue;
    longest = {.value = ischaemia_s / 60,
               .at_s = released_s,
               .what = fmt::format("The liver was without inflow for {} at a stretch.",
                                   clock_text(ischaemia_s)),
               .advice = "Release the clamp for at least 5 minutes between burns."};
  }
  return longest;
}

Finding alarm_finding(const Debrief& facts) {
  constexpr std::size_t max_listed = 4;
  std::vector<Logbook::Alarm> alarms = facts.log.alarms;
  if (alarms.empty()) return {.at_s = facts.time_s, .what = "No alarm sounded.", .is_moot = true};
  std::ranges::stable_sort(alarms, std::greater(), &Logbook::Alarm::ignored_s);
  std::vector<std::string> texts;
  for (const Logbook::Alarm& alarm : std::span(alarms).first(std::min(alarms.size(), max_listed)))
    texts.push_back(alarm_text(alarm));
  if (alarms.size() > max_listed)
    texts.push_back(fmt::format("There were {} in all.", alarms.size()));
  return {.value = alarms[0].ignored_s,
          .at_s = alarms[0].at_s,
          .what = fmt::format("{}", fmt::join(texts, " ")),
          .advice = "Stop the generator or remove the cause as soon as an alarm sounds."};
}

std::span<const Measure> safety_measures() {
  return table;
}

}  // namespace ablate
