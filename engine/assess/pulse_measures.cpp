#include <fmt/format.h>

#include <algorithm>

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"

// How well the needles of an electroporation were placed, and how much they heated.
namespace ablate {
namespace {

/// Returns the train that is worst by `flaw`, or null if no pulse was given. Test pulses count only
/// if nothing else was given, since they are there to find a flaw in time.
template <class Flaw>
const Logbook::Train* worst_train(const Logbook& log, const Flaw& flaw) {
  const auto worst = std::ranges::max_element(log.trains, {}, [&](const Logbook::Train& each) {
    return std::tuple(each.given() > PulseTrain::test_count, each.given() > 0, flaw(each.geometry));
  });
  return worst != log.trains.end() && worst->given() > 0 ? &*worst : nullptr;
}

std::string needles_of(const Logbook::Train& train) {
  return fmt::format("{} and {}", train.asked.pair[0] + 1, train.asked.pair[1] + 1);
}

std::optional<Finding> parallel(const Problem& /*problem*/, const Debrief& facts) {
  const Logbook::Train* worst =
      worst_train(facts.log, [](const PairGeometry& pair) { return pair.angle_deg; });
  if (worst == nullptr) return std::nullopt;
  return Finding{
      .value = worst->geometry.angle_deg,
      .at_s = worst->at_s,
      .what = fmt::format("The widest angle in a pair was {:.0f}°, between needles {}.",
                          std::ceil(worst->geometry.angle_deg - 0.05) + 0.0, needles_of(*worst)),
      .advice =
          "Needles that converge overheat at one end, and leave tumour at the other. Take the "
          "first needle as the guide for the rest."};
}

std::optional<Finding> spacing(const Problem& /*problem*/, const Debrief& facts) {
  constexpr Range usual = PairGeometry::usual_spacing_mm;
  const Logbook::Train* worst =
      worst_train(facts.log, [](const PairGeometry& pair) { return pair.spacing_error_mm(); });
  if (worst == nullptr) return std::nullopt;
  const double error_mm = worst->geometry.spacing_error_mm();
  return Finding{
      .value = error_mm,
      .at_s = worst->at_s,
      .what = error_mm > 0
                  ? fmt::format("Needles {} were pulsed {:.1f} mm apart.", needles_of(*worst),
                                worst->geometry.spacing_mm)
                  : fmt::format("Every pair was {:g} to {:g} mm apart.", usual.min, usual.max),
      .advice = fmt::format("Keep {:g} to {:g} mm: closer needles overheat, and the field "
                            "between farther ones is too weak.",
                            usual.min, usual.max)};
}

/// Some heat at the needles is unavoidable. The mark is a tenth of the zone (assumed).
std::optional<Finding> pulse_heat(const Problem& /*problem*/, const Debrief& facts) {
  const auto is_of_pulses = [](const Logbook::Burn& burn) { return burn.energy == "pulses"; };
  if (facts.log.trains.empty() || !std::ranges::all_of(facts.log.burns, is_of_pulses))
    return std::nullopt;
  double zone_ml = 0;
  for (const Zone& zone : facts.zones) zone_ml += zone.extent.volume_ml;
  return Finding{
      .value = facts.heat_killed_ml,
      .at_s = end_of_burns_s(facts),
      .what = fmt::format("The pulses' heat coagulated {:.1f} ml of a zone of {:.1f} ml.",
                          facts.heat_killed_ml, zone_ml),
      .advice = "Heat spares no duct. Give fewer or shorter pulses, or pause between pairs.",
      .default_mark = std::ceil(zone_ml) / 10};
}

constexpr std::string_view not_pulsed = "no pulses were given";

/// All marks and weights are assumed.
constexpr std::array table{
    Measure{.name = "parallel",
            .title = "Parallel needles",
            .goal_title = "Angle in a pair",
            .unit = "°",
            .highest_mark = 90,
            .default_goal = {.mark = 10, .weight = 6},
            .find = parallel,
            .why_unjudged = not_pulsed},
    Measure{.name = "spacing",
            .title = "Needle spacing",
            .goal_title = "Spacing beyond the usual",
            .unit = "mm",
            .highest_mark = 100,
            .default_goal = {.mark = 0, .weight = 6},
            .find = spacing,
            .why_unjudged = not_pulsed},
    Measure{.name = "pulse-heat",
            .title = "Thermal harm",
            .goal_title = "Tissue cooked by pulses",
            .unit = "ml",
            .highest_mark = 2000,
            .default_goal = {.weight = 6},
            .find = pulse_heat,
            .why_unjudged = "pulses were not the only treatment"},
};

}  // namespace

std::span<const Measure> pulse_measures() {
  return table;
}

}  // namespace ablate
