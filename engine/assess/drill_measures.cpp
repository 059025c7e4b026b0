// Single skills, which count only where an exercise asks for them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"
#include "engine/base/ticks.hpp"

namespace ablate {
namespace {

std::optional<Finding> window(const Problem& problem, const Debrief& facts) {
  if (!problem.anatomy.is_patient()) return std::nullopt;
  const std::optional<double>& share = facts.circumstances.window_share;
  if (!share) {
    return Finding{.at_s = facts.time_s,
                   .what = "The ultrasound's plane did not pass through the tumour.",
                   .advice = "Fan until the tumour is at its largest between two breaths."};
  }
  return Finding{.value = *share,
                 .at_s = facts.time_s,
                 .what = *share > 0 ? fmt::format("{:.0f} % of the picture was free of shadow.",
                                                  std::floor(100 * *share))
                                    : "The tumour lay in the shadow of a rib or of the lung.",
                 .advice = "Rotate the transducer until it lies along the space between two ribs."};
}

/// A false mark counts as one more tumour that was not found.
std::optional<Finding> found(const Problem& /*problem*/, const Debrief& facts) {
  std::set<std::size_t> tumours;
  std::size_t wrong = 0;
  bool was_elsewhere = false;
  for (const Logbook::Pointing& each : facts.log.pointings) {
    const bool is_seen = each.is_on_ultrasound || !facts.circumstances.has_ultrasound;
    if (each.tumour && is_seen) tumours.insert(*each.tumour);
    wrong += each.tumour ? 0 : 1;
    was_elsewhere = was_elsewhere || (each.tumour && !is_seen);
  }
  std::string what =
      fmt::format("You found {} of {}", tumours.size(), counted(facts.tumours.size(), "tumour"));
  if (wrong > 0) what += fmt::format(", and marked {} with no tumour", counted(wrong, "place"));
  return Finding{
      .value =
          static_cast<double>(tumours.size()) / static_cast<double>(facts.tumours.size() + wrong),
      .at_s = facts.log.pointings.empty() ? facts.time_s : facts.log.pointings.back().at_s,
      .what = what + ".",
      .advice = was_elsewhere
                    ? "A mark counts only in the ultrasound picture, and not on the CT."
                    : "Sweep slowly. A vessel runs on from plane to plane, and a tumour ends."};
}

/// The first answer for each tumour counts. IVa and IVb both count as IV.
std::optional<Finding> segment(const Problem& problem, const Debrief& facts) {
  if (!problem.anatomy.segment_at) return std::nullopt;
  std::set<std::size_t> answered;
  Names sentences;
  double right = 0;
  for (const Logbook::Pointing& each : facts.log.pointings) {
    if (!each.tumour || each.segment.empty() || !answered.insert(*each.tumour).second) continue;
    right += each.segment == each.true_segment ? 1 : 0;
    if (each.segment != each.true_segment)
      sentences.push_back(fmt::format("What you called segment {} is segment {}.", each.segment,
                                      each.true_segment));
  }
  if (answered.size() < facts.tumours.size()) {
    sentences.push_back(fmt::format("You named no segment for {}.",
                                    counted(facts.tumours.size() - answered.size(), "tumour")));
  }
  if (sentences.empty()) sentences.emplace_back("Every segment was right.");
  return Finding{.value = right / static_cast<double>(facts.tumours.size()),
                 .at_s = facts.time_s,
                 .what = fmt::format("{}", fmt::join(sentences, " ")),
                 .advice =
                     "The hepatic veins part the sectors, and the portal vein parts the upper "
                     "segments from the lower."};
}

/// Judges the first burn, or without one the needles that are in at the end.
std::optional<Finding> placement(const Problem& /*problem*/, const Debrief& facts) {
  const std::vector<Logbook::Burn>& burns = facts.log.burns;
  double off_mm = infinity;
  for (const Vec3& middle_mm :
       burns.empty() ? facts.circumstances.needles_mm : std::vector{burns[0].middle_mm}) {
    for (const TumourResult& tumour : facts.tumours)
      off_mm = std::min(off_mm, glm::distance(middle_mm, tumour.centre_mm));
  }
  if (off_mm == infinity) return std::nullopt;
  return Finding{.value = off_mm,
                 .at_s = facts.log.last_move_s,
                 .what = fmt::format("The middle of the electrode lay {:.1f} mm from the tumour's "
                                     "centre.",
                                     std::ceil(10 * off_mm) / 10),
                 .advice =
                     "Check the line in the very hold in which you push, and go half the "
                     "electrode's length beyond the centre."};
}

std::optional<Finding> burn_time(const Problem& /*problem*/, const Debrief& facts) {
  if (facts.log.burns.empty()) return std::nullopt;
  const Logbook::Burn& first = facts.log.burns.front();
  return Finding{
      .value = first.duration_s,
      .at_s = first.from_s + first.duration_s,
      .what = fmt::format("The first burn was ended after {}.", clock_text(first.duration_s)),
      .advice = "Let it run until there is a reason to stop it."};
}

std::optional<Finding> time_taken(const Problem& /*problem*/, const Debrief& facts) {
  return Finding{.value = facts.time_s,
                 .at_s = facts.time_s,
                 .what = fmt::format("It took {}.", clock_text(facts.time_s)),
                 .advice = "Speed comes with repetition."};
}

/// All marks are assumed.
constexpr std::array table{
    Measure{.name = "window",
            .title = "Acoustic window",
            .goal_title = "Picture free of shadow, with the tumour in it",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 0.85},
            .find = window,
            .why_unjudged = "only a whole patient can be scanned"},
    Measure{.name = "found",
            .title = "Tumours found",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 1},
            .find = found},
    Measure{.name = "segment",
            .title = "Segments",
            .goal_title = "Segments named rightly",
            .wants_more = true,
            .highest_mark = 1,
            .default_goal = {.mark = 1},
            .find = segment,
            .why_unjudged = "the segments of this liver are not known"},
    Measure{.name = "placement",
            .title = "Placement",
            .goal_title = "Electrode off the tumour's centre",
            .unit = "mm",
            .highest_mark = 100,
            .default_goal = {.mark = 4},
            .find = placement,
            .why_unjudged = "no needle was in the patient at the end"},
    Measure{.name = "burn-time",
            .title = "Length of the burn",
            .unit = "s",
            .wants_more = true,
            .highest_mark = max_scenario_s,
            .default_goal = {.mark = 60},
            .find = burn_time,
            .why_unjudged = "no burn was begun"},
    Measure{.name = "time",
            .title = "Time",
            .unit = "s",
            .highest_mark = max_scenario_s,
            .default_goal = {.mark = 180},
            .find = time_taken},
};

}  // namespace

std::span<const Measure> drill_measures() {
  return table;
}

}  // namespace ablate
