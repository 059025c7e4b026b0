// What the treatment achieved, and what it cost.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "engine/assess/advice.hpp"
#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// Names the main parts of a direction, as in "cranial anterior".
std::string side_text(const Vec3& direction) {
  constexpr std::array<std::string_view, 6> words{"right",     "left",    "anterior",
                                                  "posterior", "cranial", "caudal"};
  std::vector<std::string_view> found;
  for (const int axis : {2, 1, 0}) {
    if (std::abs(direction[axis]) < 0.5 * glm::length(direction)) continue;
    found.push_back(words.at(2 * axis + (direction[axis] < 0 ? 1 : 0)));
  }
  return fmt::format("{}", fmt::join(found, " "));
}

std::string name_of(const TumourResult& tumour, const Debrief& facts) {
  if (facts.tumours.size() == 1) return "the tumour";
  return fmt::format("tumour {}", &tumour - facts.tumours.data() + 1);
}

std::string advice_on(const Problem& problem, const Debrief& facts, const TumourResult& tumour) {
  constexpr double rewarming_s = 60;
  constexpr double cooled_mm = 4;
  const auto has_just_cooled = [&](const Logbook::Burn& burn) {
    const Vec3 half_mm = 0.5 * burn.length_mm * burn.axis.value_or(Vec3());
    return facts.time_s < burn.from_s + burn.duration_s + rewarming_s &&
           find_energy(burn.energy).can_seal_track() && burn.length_mm > 0 &&
           Rod{burn.middle_mm - half_mm, burn.middle_mm + half_mm, cooled_mm}.distance(
               tumour.weakest_mm) < 0;
  };
  if (tumour.coverage > 0.9 && tumour.coverage < complete_coverage &&
      std::ranges::any_of(facts.log.burns, has_just_cooled)) {
    return "Tissue that the coolant has kept alive at the needles dies in the minute after a burn. "
           "Wait that long before you finish.";
  }
  return shortfall_advice(problem, facts.log, tumour);
}

std::optional<Finding> coverage(const Problem& problem, const Debrief& facts) {
  const TumourResult& worst = *std::ranges::min_element(facts.tumours, {}, &TumourResult::coverage);
  std::string what =
      fmt::format("{} of {} was destroyed", percent(worst.coverage), name_of(worst, facts));
  if (worst.surviving_ml() >= 0.005) {
    what += fmt::format("; {:.2f} ml survives", worst.surviving_ml());
  }
  return Finding{.value = worst.coverage,
                 .at_s = end_of_burns_s(facts),
                 .what = what + ".",
                 .advice = advice_on(problem, facts, worst)};
}

std::optional<Finding> margin(const Problem& problem, const Debrief& facts) {
  const TumourResult& worst =
      *std::ranges::min_element(facts.tumours, {}, &TumourResult::scored_margin_mm);
  const double mm = worst.scored_margin_mm();
  const double shown_mm = std::abs(std::floor(10 * mm) / 10);
  const std::string where = fmt::format(
      "on the {} side of {}", side_text(worst.weakest_mm - worst.centre_mm), name_of(worst, facts));
  std::string what = "Nothing was destroyed, so there is no margin.";
  if (worst.margin_mm && worst.coverage == 0) {
    what = fmt::format("The ablation zone does not reach {}, so there is no margin.",
                       name_of(worst, facts));
  } else if (worst.margin_mm && mm < 0) {
    what = fmt::format("Residual tumour lies up to {:.1f} mm outside the ablation zone, {}.",
                       shown_mm, where);
  } else if (worst.margin_mm) {
    what = fmt::format("The least margin is {:.1f} mm, {}.", shown_mm, where);
  }
  return Finding{.value = mm,
                 .at_s = end_of_burns_s(facts),
                 .what = what,
                 .advice = advice_on(problem, facts, worst)};
}

std::optional<Finding> organs(const Problem& problem, const Debrief& facts) {
  const std::vector<Incident> harm = incidents_where(
      facts, [&](const Incident& each) { return problem.tissues[each.tissue].is_at_risk; });
  return incident_finding(problem, facts, harm, "No organ at risk was punctured or burnt.",
                          harm.empty() ? ""
                                       : organ_advice(problem.tissues[harm[0].tissue],
                                                      harm[0].injury, !facts.log.trains.empty()));
}

std::optional<Finding> vessels(const Problem& problem, const Debrief& facts) {
  const std::vector<Incident> harm = incidents_where(facts, [&](const Incident& each) {
    const Tissue& tissue = problem.tissues[each.tissue];
    return is_ablation(each.injury) ? tissue.is_blood() : tissue.is_vessel();
  });
  return incident_finding(
      problem, facts, harm, "No large vessel was punctured or burnt.",
      harm.empty() ? "" : vessel_advice(problem.tissues[harm[0].tissue], harm[0].injury));
}

std::optional<Finding> healthy_liver(const Problem& /*problem*/, const Debrief& facts) {
  return Finding{.value = facts.liver_lost_ml,
                 .at_s = end_of_burns_s(facts),
                 .what = fmt::format("{:.1f} ml of healthy liver was lost.", facts.liver_lost_ml),
                 .advice = "Take a smaller probe or fewer burns, and release the clamp sooner.",
                 .default_mark = std::round(generous_loss_ml(facts))};
}

/// Judges the worst track, since one that is sealed well does not make up for another.
std::optional<Finding> track(const Problem& /*problem*/, const Debrief& facts) {
  const std::vector<Logbook::Track>& tracks = facts.log.tracks;
  if (tracks.empty()) return std::nullopt;
  if (const auto direct = std::ranges::find_if(tracks, &Logbook::Track::is_direct);
      direct != tracks.end()) {
    return Finding{.at_s = direct->at_s,
                   .what = "The needle went straight into the tumour, so no track could be sealed.",
                   .advice =
                       "Tumour can bleed and seed into the belly. Go in through at least 10 mm of "
                       "healthy liver."};
  }
  double sealed = 1;
  for (const Logbook::Track& each : tracks) {
    sealed = std::min(sealed, 1 - static_cast<double>(each.unsealed_mm.size()) /
                                      static_cast<double>(each.length_mm));
  }
  return Finding{
      .value = sealed,
      .at_s = facts.log.last_move_s,
      .what = fmt::format("{} of the {} track through the liver was burnt.", percent(sealed),
                          tracks.size() > 1 ? "least sealed" : "needle's"),
      .advice = "Tumour can seed along it. Start the Track mode, and withdraw slowly."};
}

std::optional<Finding> no_touch(const Problem& problem, const Debrief& facts) {
  const bool was_entered = std::ranges::any_of(
      facts.log.touched, [&](TissueId id) { return problem.tissues[id].role == Role::tumour; });
  return Finding{
      .value = was_entered ? 1.0 : 0.0,
      .at_s = facts.log.tracks.empty() ? facts.log.last_move_s : facts.log.tracks.front().at_s,
      .what = was_entered ? "A needle entered the tumour." : "No needle entered the tumour.",
      .advice = "That can rupture or seed it. Put the electrodes round it, and run them bipolar."};
}

std::string call_text(const Logbook::MarginCall& call) {
  const auto rounded = [](double mm) { return std::floor(10 * mm) / 10; };
  std::string text = fmt::format("At {} you ", clock_text(call.at_s));
  if (!call.says_short || call.is_right) {
    text += fmt::format("{} called the margin {}", call.is_right ? "rightly" : "wrongly",
                        call.says_short ? "short" : "adequate");
  } else if (call.there_mm) {
    text +=
        fmt::format("called the margin short, but where it was {:.1f} mm", rounded(*call.there_mm));
  } else {
    text += "called the margin short, but at a place beside no tumour";
  }
  const std::string side = side_text(call.side);
  if (call.side == Vec3()) return text + ": the tumour was untreated.";
  if (call.least_mm < 0)
    return fmt::format("{}: there was residual tumour on the {} side.", text, side);
  return fmt::format("{}: the least was {:.1f} mm, on the {} side.", text, rounded(call.least_mm),
                     side);
}

std::optional<Finding> margin_call(const Problem& /*problem*/, const Debrief& facts) {
  constexpr std::size_t max_told = 4;
  const std::vector<Logbook::MarginCall>& calls = facts.log.margin_calls;
  if (calls.empty()) return std::nullopt;
  std::vector<std::string> texts;
  for (const Logbook::MarginCall& call : std::span(calls).last(std::min(calls.size(), max_told)))
    texts.push_back(call_text(call));
  const auto right = std::ranges::count_if(calls, &Logbook::MarginCall::is_right);
  return Finding{.value = static_cast<double>(right) / static_cast<double>(calls.size()),
                 .at_s = calls.back().at_s,
                 .what = fmt::format("{}", fmt::join(texts, " ")),
                 .advice =
                     "Fuse the scan with the planning CT, and follow the tumour's outline through "
                     "all three planes."};
}

/// The three required measures are the rule for passing. The other marks and all the weights are
/// assumed.
constexpr std::array table{
    Measure{.name = "coverage",
            .title = "Coverage",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = complete_coverage, .weight = 30, .is_required = true},
            .find = coverage},
    Measure{.name = "margin",
            .title = "Margin",
            .unit = "mm",
            .wants_more = true,
            .highest_mark = 30,
            .default_goal = {.mark = 5, .weight = 20, .is_required = true},
            .find = margin},
    Measure{.name = "organs",
            .title = "Organs at risk",
            .goal_title = "Organs at risk harmed",
            .highest_mark = 20,
            .default_goal = {.mark = 0, .weight = 20, .is_required = true},
            .find = organs},
    Measure{.name = "vessels",
            .title = "Vessels",
            .highest_mark = 20,
            .default_goal = {.mark = 0, .weight = 5},
            .find = vessels},
    Measure{.name = "healthy-liver",
            .title = "Healthy liver",
            .unit = "ml",
            .highest_mark = 2000,
            .default_goal = {.weight = 4},
            .find = healthy_liver},
    Measure{.name = "track",
            .title = "Track ablation",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 0.75, .weight = 6},
            .find = track,
            .why_unjudged = "no electrode that can seal a track entered a tumour"},
    Measure{.name = "no-touch",
            .title = "No-touch",
            .goal_title = "Tumour punctured",
            .highest_mark = 1,
            .default_goal = {.mark = 0},
            .find = no_touch},
    Measure{.name = "margin-call",
            .title = "Reading the margin",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 1, .weight = 4},
            .find = margin_call,
            .why_unjudged = "the margin was never called on a CT"},
};

}  // namespace

std::span<const Measure> treatment_measures() {
  return table;
}

}  // namespace ablate
