// How the needle was placed.

#include <fmt/format.h>

#include <cmath>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"
#include "engine/base/ticks.hpp"

namespace ablate {
namespace {

/// Handling is judged only if a needle was pushed in, and was not simply there.
bool was_handled(const Debrief& facts) {
  return facts.log.advance_mm > 0;
}

/// The distinct places that were treated. Without a burn, one typical place is assumed.
struct TreatedPlaces {
  double count = 0;
  double total_depth_mm = 0;
};

TreatedPlaces treated_places(const Logbook& log) {
  if (log.burns.empty()) return {.count = 1, .total_depth_mm = 100};
  TreatedPlaces places;
  for (auto burn = log.burns.begin(); burn != log.burns.end(); ++burn) {
    const auto is_same = [&](const Logbook::Burn& earlier) {
      return glm::distance(earlier.middle_mm, burn->middle_mm) < 3;
    };
    if (std::any_of(log.burns.begin(), burn, is_same)) continue;
    places.count += 1;
    places.total_depth_mm += burn->depth_mm;
  }
  return places;
}

/// An advance that a CT checked before the burn was guided by CT, and counts as seen.
std::optional<Finding> tip_in_view(const Problem& problem, const Debrief& facts) {
  const Logbook& log = facts.log;
  if (!was_handled(facts) || !problem.anatomy.is_patient()) return std::nullopt;
  if (!facts.circumstances.has_ultrasound && log.advance_under_ct_mm == 0) return std::nullopt;
  const double on_ultrasound = log.advance_in_view_mm / log.advance_mm;
  const double under_ct = log.advance_under_ct_mm / log.advance_mm;
  Finding found{.value = std::min(on_ultrasound + under_ct, 1.0), .at_s = log.last_move_s};
  if (under_ct > on_ultrasound) {
    found.what = fmt::format("The needle was placed under CT, and {} of its advance was checked.",
                             percent(found.value));
    found.advice = "Scan after the last advance, before you start.";
  } else {
    found.what = fmt::format("The tip was in view for {} of its advance.", percent(found.value));
    found.advice = log.handling == Handling::freehand
                       ? "Go on only while you see the tip. When it fades, stop and fan to find it."
                       : "Use the needle guide, and go on only while you see the tip.";
  }
  return found;
}

std::optional<Finding> skin_punctures(const Problem& /*problem*/, const Debrief& facts) {
  const std::vector<double>& times_s = facts.log.skin_punctures_s;
  if (!was_handled(facts) || times_s.empty()) return std::nullopt;
  return Finding{
      .value = static_cast<double>(times_s.size()),
      .at_s = times_s.back(),
      .what = fmt::format("You made {}.", counted(times_s.size(), "skin puncture")),
      .advice = "Settle on the path before you go in.",
      .default_mark = treated_places(facts.log).count + (facts.log.has_hydrodissected ? 1 : 0)};
}

std::optional<Finding> bone(const Problem& problem, const Debrief& facts) {
  if (!was_handled(facts)) return std::nullopt;
  const std::vector<Incident> contacts =
      incidents_where(facts, [](const Incident& each) { return each.injury == Injury::struck; });
  return incident_finding(
      problem, facts, contacts, "The needle met no bone.",
      "Rotate the transducer along the gap between two ribs, until no shadow is left.");
}

std::optional<Finding> tip_path(const Problem& /*problem*/, const Debrief& facts) {
  if (!was_handled(facts)) return std::nullopt;
  const Logbook& log = facts.log;
  return Finding{
      .value = log.tip_path_mm,
      .at_s = log.last_move_s,
      .what = fmt::format("The tip travelled {:.0f} mm in the patient.", log.tip_path_mm),
      .advice = "Aim first, then go in with one steady advance.",
      .default_mark = std::round(2.5 * treated_places(log).total_depth_mm)};
}

std::optional<Finding> swept_area(const Problem& /*problem*/, const Debrief& facts) {
  if (!was_handled(facts)) return std::nullopt;
  return Finding{
      .value = facts.log.swept_mm2,
      .at_s = facts.log.last_move_s,
      .what = fmt::format("The shaft swept {:.0f} mm² of tissue.", facts.log.swept_mm2),
      .advice = "Levering tears the liver. Withdraw to the wall before you change direction."};
}

std::optional<Finding> needle_time(const Problem& /*problem*/, const Debrief& facts) {
  const Logbook& log = facts.log;
  if (!was_handled(facts) || log.skin_punctures_s.empty()) return std::nullopt;
  const double end_s = log.burns.empty() ? facts.time_s : log.burns.front().from_s;
  const double span_s = std::max(end_s - log.skin_punctures_s.front(), 0.0);
  return Finding{.value = span_s,
                 .at_s = end_s,
                 .what = log.burns.empty()
                             ? fmt::format("No burn had begun {} after the skin was punctured.",
                                           clock_text(span_s))
                             : fmt::format("It took {} from the skin to the first treatment.",
                                           clock_text(span_s)),
                 .advice = "Find the tumour and the path before the needle goes in."};
}

std::optional<Finding> scans(const Problem& problem, const Debrief& facts) {
  constexpr double scans_a_placement = 4;
  constexpr double checks_a_scan = 10;
  const Logbook& log = facts.log;
  const double guided =
      log.advance_under_ct_mm > log.advance_in_view_mm ? treated_places(log).count : 0;
  const double count = static_cast<double>(log.scans_s.size()) +
                       static_cast<double>(log.checks_s.size()) / checks_a_scan;
  std::string what = "You took " + counted(log.scans_s.size(), "CT scan");
  if (!log.checks_s.empty()) what += " and " + counted(log.checks_s.size(), "quick check");
  if (log.dose_mgy_cm > 0)
    what += fmt::format(", a dose of about {:.1f} mSv", log.effective_dose_msv());
  return Finding{.value = count,
                 .at_s = log.scans_s.empty() ? facts.time_s : log.scans_s.back(),
                 .what = what + ".",
                 .advice = "Plan the path well, and follow the needle with quick checks.",
                 .default_mark = scans_a_placement * (1 + guided),
                 .is_moot = !problem.anatomy.is_patient() && count == 0};
}

constexpr std::string_view not_handled = "no needle was pushed in from outside";

/// All marks and weights are assumed.
constexpr std::array table{
    Measure{.name = "tip-in-view",
            .title = "Tip in view",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 0.7, .weight = 4},
            .find = tip_in_view,
            .why_unjudged = "no needle was pushed into a patient under imaging"},
    Measure{.name = "skin-punctures",
            .title = "Skin punctures",
            .highest_mark = 100,
            .default_goal = {.weight = 3},
            .find = skin_punctures,
            .why_unjudged = not_handled},
    Measure{.name = "bone",
            .title = "Bone contact",
            .highest_mark = 100,
            .default_goal = {.mark = 0, .weight = 1},
            .find = bone,
            .why_unjudged = not_handled},
    Measure{.name = "tip-path",
            .title = "Tip path",
            .unit = "mm",
            .highest_mark = 1e4,
            .default_goal = {.weight = 2},
            .find = tip_path,
            .why_unjudged = not_handled},
    Measure{.name = "swept-area",
            .title = "Swept area",
            .unit = "mm²",
            .highest_mark = 1e5,
            .default_goal = {.mark = 300, .weight = 2},
            .find = swept_area,
            .why_unjudged = not_handled},
    Measure{.name = "needle-time",
            .title = "Needle time",
            .unit = "s",
            .highest_mark = max_scenario_s,
            .default_goal = {.mark = 180, .weight = 2},
            .find = needle_time,
            .why_unjudged = not_handled},
    Measure{.name = "scans",
            .title = "CT scans",
            .highest_mark = 100,
            .default_goal = {.weight = 1},
            .find = scans},
};

}  // namespace

std::span<const Measure> handling_measures() {
  return table;
}

}  // namespace ablate
