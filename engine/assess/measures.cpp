#include "engine/assess/measures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/assess/advice.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// Rounds down, so that nothing is claimed early.
std::string percent(double share) {
  return fmt::format("{:g} %", std::floor(1000 * share + 1e-9) / 10);
}

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

/// Names the main parts of a direction, as in "upper front".
std::string side_text(const Vec3& direction) {
  constexpr std::array<std::string_view, 6> words{"right", "left",  "front",
                                                  "back",  "upper", "lower"};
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

double end_of_burns_s(const Debrief& facts) {
  double end_s = facts.log.burns.empty() ? facts.time_s : 0;
  for (const auto& burn : facts.log.burns) end_s = std::max(end_s, burn.from_s + burn.duration_s);
  return end_s;
}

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

template <class Predicate>
std::vector<Incident> incidents_where(const Debrief& facts, const Predicate& counts) {
  std::vector<Incident> found;
  std::ranges::copy_if(facts.log.incidents, std::back_inserter(found), counts);
  return found;
}

/// Counts and lists the incidents. `if_none` is said if there is none.
Finding incident_finding(const Problem& problem, const Debrief& facts,
                         const std::vector<Incident>& incidents, std::string if_none,
                         std::string advice) {
  if (incidents.empty()) return {.at_s = facts.time_s, .what = std::move(if_none)};
  std::vector<std::string> texts;
  texts.reserve(incidents.size());
  for (const Incident& each : incidents) texts.push_back(incident_text(each, problem.tissues));
  return {.value = static_cast<double>(texts.size()),
          .at_s = incidents.front().at_s,
          .what = fmt::format("The {}.", fmt::join(texts, "; the ")),
          .advice = std::move(advice)};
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
                 .advice = shortfall_advice(problem, facts.log, worst)};
}

std::optional<Finding> margin(const Problem& problem, const Debrief& facts) {
  const auto margin_of = [](const TumourResult& each) {
    return each.margin_mm.value_or(-MarginGauge::widest_mm);
  };
  const TumourResult& worst = *std::ranges::min_element(facts.tumours, {}, margin_of);
  const double mm = margin_of(worst);
  const double shown_mm = std::abs(std::floor(10 * mm) / 10);
  const std::string where = fmt::format(
      "on the {} side of {}", side_text(worst.weakest_mm - worst.centre_mm), name_of(worst, facts));
  std::string what = "Nothing was destroyed, so there is no margin.";
  if (worst.margin_mm && mm < 0) {
    what = fmt::format("Living tumour lies up to {:.1f} mm from the lesion, {}.", shown_mm, where);
  } else if (worst.margin_mm) {
    what = fmt::format("The least margin is {:.1f} mm, {}.", shown_mm, where);
  }
  return Finding{.value = mm,
                 .at_s = end_of_burns_s(facts),
                 .what = what,
                 .advice = shortfall_advice(problem, facts.log, worst)};
}

std::optional<Finding> organs(const Problem& problem, const Debrief& facts) {
  const std::vector<Incident> harm = incidents_where(
      facts, [&](const Incident& each) { return problem.tissues[each.tissue].is_at_risk; });
  return incident_finding(
      problem, facts, harm, "No organ at risk was punctured or burnt.",
      harm.empty() ? "" : organ_advice(problem.tissues[harm[0].tissue], harm[0].injury));
}

std::optional<Finding> vessels(const Problem& problem, const Debrief& facts) {
  const std::vector<Incident> punctures = incidents_where(
      facts, [&](const Incident& each) { return problem.tissues[each.tissue].is_blood(); });
  return incident_finding(problem, facts, punctures, "No large vessel was punctured.",
                          "It bleeds. Look along the path with colour Doppler before you go in.");
}

/// The default mark is what a margin of 15 mm would cost.
std::optional<Finding> healthy_liver(const Problem& /*problem*/, const Debrief& facts) {
  double generous_ml = 0;
  for (const TumourResult& tumour : facts.tumours) {
    const double radius_mm = ball_radius_mm(tumour.volume_ml) + 15;
    generous_ml += std::numbers::pi / 750 * std::pow(radius_mm, 3) - tumour.volume_ml;
  }
  return Finding{.value = facts.liver_lost_ml,
                 .at_s = end_of_burns_s(facts),
                 .what = fmt::format("{:.1f} ml of healthy liver was lost.", facts.liver_lost_ml),
                 .advice = "Take a smaller probe or fewer burns, and release the clamp sooner.",
                 .default_mark = std::round(generous_ml)};
}

std::optional<Finding> track(const Problem& /*problem*/, const Debrief& facts) {
  const std::optional<double> sealed = facts.track_sealed();
  if (!sealed) return std::nullopt;
  return Finding{.value = *sealed,
                 .at_s = facts.log.last_move_s,
                 .what = fmt::format("{} of the needle's track through the liver was burnt.",
                                     percent(*sealed)),
                 .advice = "Tumour can seed along it. Start the Track mode, and withdraw slowly."};
}

std::optional<Finding> tip_in_view(const Problem& problem, const Debrief& facts) {
  if (!was_handled(facts) || !problem.anatomy.is_patient()) return std::nullopt;
  const double share = facts.log.advance_in_view_mm / facts.log.advance_mm;
  return Finding{
      .value = share,
      .at_s = facts.log.last_move_s,
      .what = fmt::format("The tip was in the picture for {} of its advance.", percent(share)),
      .advice = "Use the needle guide, and go on only while you see the tip."};
}

std::optional<Finding> skin_punctures(const Problem& /*problem*/, const Debrief& facts) {
  const std::vector<double>& times_s = facts.log.skin_punctures_s;
  if (!was_handled(facts) || times_s.empty()) return std::nullopt;
  return Finding{.value = static_cast<double>(times_s.size()),
                 .at_s = times_s.back(),
                 .what = fmt::format("You made {}.", counted(times_s.size(), "skin puncture")),
                 .advice = "Settle on the path before you go in.",
                 .default_mark = treated_places(facts.log).count};
}

std::optional<Finding> bone(const Problem& problem, const Debrief& facts) {
  if (!was_handled(facts)) return std::nullopt;
  const std::vector<Incident> contacts =
      incidents_where(facts, [](const Incident& each) { return each.injury == Injury::struck; });
  return incident_finding(
      problem, facts, contacts, "The needle met no bone.",
      "Turn the transducer along the gap between two ribs, until no shadow is left.");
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
  return Finding{
      .value = span_s,
      .at_s = end_s,
      .what = fmt::format("It took {} from the skin to the first burn.", clock_text(span_s)),
      .advice = "Find the tumour and the path before the needle goes in."};
}

std::optional<Finding> scans(const Problem& problem, const Debrief& facts) {
  const std::vector<double>& times_s = facts.log.scans_s;
  if (!problem.anatomy.is_patient() && times_s.empty()) return std::nullopt;
  return Finding{.value = static_cast<double>(times_s.size()),
                 .at_s = times_s.empty() ? facts.time_s : times_s.back(),
                 .what = fmt::format("You took {}.", counted(times_s.size(), "CT scan")),
                 .advice = "Each one is a dose. Guide by ultrasound, and scan to confirm."};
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
            .find = track},
    Measure{.name = "tip-in-view",
            .title = "Tip in view",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 0.7, .weight = 4},
            .find = tip_in_view},
    Measure{.name = "skin-punctures",
            .title = "Skin punctures",
            .highest_mark = 100,
            .default_goal = {.weight = 3},
            .find = skin_punctures},
    Measure{.name = "bone",
            .title = "Bone contact",
            .highest_mark = 100,
            .default_goal = {.mark = 0, .weight = 1},
            .find = bone},
    Measure{.name = "tip-path",
            .title = "Tip path",
            .unit = "mm",
            .highest_mark = 1e4,
            .default_goal = {.weight = 2},
            .find = tip_path},
    Measure{.name = "swept-area",
            .title = "Swept area",
            .unit = "mm²",
            .highest_mark = 1e5,
            .default_goal = {.mark = 300, .weight = 2},
            .find = swept_area},
    Measure{.name = "needle-time",
            .title = "Needle time",
            .unit = "s",
            .highest_mark = 86400,
            .default_goal = {.mark = 180, .weight = 2},
            .find = needle_time},
    Measure{.name = "scans",
            .title = "CT scans",
            .highest_mark = 100,
            .default_goal = {.mark = 4, .weight = 1},
            .find = scans},
};

}  // namespace

std::span<const Measure> measures() {
  return table;
}

Names measure_names() {
  return names_of(table);
}

std::size_t measure_index(std::string_view name) {
  return index_by_name(table, name, "measure");
}

const Measure& find_measure(std::string_view name) {
  return table.at(measure_index(name));
}

}  // namespace ablate
