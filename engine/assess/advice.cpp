#include "engine/assess/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate {
namespace {

bool is_beside_vessel(const Problem& problem, const Vec3& point_mm) {
  const VoxelGrid around = VoxelGrid::filling(Box{point_mm, point_mm}.grown(6), 1.5);
  for (std::size_t index = 0; index < around.count(); ++index) {
    const TissueId id = problem.anatomy.tissue_at(around.position_mm(around.place(index)));
    if (problem.tissues[id].is_blood()) return true;
  }
  return false;
}

/// Returns what was wrong with the pulses themselves, or an empty text.
std::string pulse_advice(const Logbook& log, const TumourResult& tumour) {
  constexpr int enough_pulses = 50;
  constexpr double enough_v_cm = 1200;
  std::map<std::pair<int, int>, int> given;
  double v_cm = 0;
  double nearest_mm = infinity;
  for (const Logbook::Train& train : log.trains) {
    given[std::minmax(train.asked.pair[0], train.asked.pair[1])] += train.given();
    if (train.given() <= PulseTrain::test_count) continue;
    v_cm = std::max(v_cm, 10 * train.asked.volts / train.geometry.spacing_mm);
    nearest_mm = std::min(nearest_mm, glm::distance(train.geometry.middle_mm, tumour.centre_mm));
  }
  if (std::ranges::none_of(given, [](const auto& pair) { return pair.second >= enough_pulses; }))
    return "Too few pulses were given. Give each pair 70 to 90 pulses after its test pulses.";
  if (v_cm > 0 && v_cm < enough_v_cm) {
    return fmt::format(
        "The field was too weak, at {:.0f} V for each centimetre of spacing. Give 1500 to 1700.",
        v_cm);
  }
  if (v_cm > 0 && nearest_mm > std::max(4.0, 0.5 * ball_radius_mm(tumour.volume_ml))) {
    return fmt::format(
        "No pair crossed the tumour: the nearest was centred {:.0f} mm off. Put needles on "
        "opposite sides of it, at most 24 mm apart, or one in its middle.",
        nearest_mm);
  }
  return "";
}

}  // namespace

std::string shortfall_advice(const Problem& problem, const Logbook& log,
                             const TumourResult& tumour) {
  constexpr double disturbing_s = 30;
  constexpr double near_mm = 20;  // A burn this near the tumour was meant for it.
  if (log.burns.empty()) return "No burn was started. Put a needle in and start the generator.";

  const double radius_mm = ball_radius_mm(tumour.volume_ml);
  Vec3 weighted_offset{};
  double weight_s = 1e-9;
  double total_s = 0;  // Probes that run together count once.
  double counted_until_s = 0;
  double nearest_mm = infinity;
  const EnergyKind* kind = &find_energy(log.burns.back().energy);
  for (const Logbook::Burn& burn : log.burns) {
    const double off_mm = glm::distance(burn.middle_mm, tumour.centre_mm);
    nearest_mm = std::min(nearest_mm, off_mm);
    if (off_mm > radius_mm + near_mm) continue;
    kind = &find_energy(burn.energy);
    weighted_offset += burn.duration_s * (burn.middle_mm - tumour.centre_mm);
    weight_s += burn.duration_s;
    const double end_s = std::max(burn.from_s + burn.duration_s, counted_until_s);
    total_s += end_s - std::max(burn.from_s, counted_until_s);
    counted_until_s = end_s;
  }
  const EnergyKind::Advice& advice = kind->advice;
  const auto cutoff =
      std::find_if(log.cutoffs.rbegin(), log.cutoffs.rend(),
                   [](const Logbook::Cutoff& each) { return each.reason != Cutoff::capsule; });
  if (cutoff != log.cutoffs.rend() &&
      (total_s < advice.enough_s || cutoff->at_s > counted_until_s - 1))
    return fmt::format("{}. {}", text_of(cutoff->reason).title, text_of(cutoff->reason).remedy);
  std::string too_small =
      fmt::format("The ablation zone was too small there. {}", advice.too_small);
  if (kind->has_mode("pulses")) {
    const std::string fault = pulse_advice(log, tumour);
    return fault.empty() ? too_small : fault;
  }
  const double off_mm = weight_s > 1e-6 ? glm::length(weighted_offset) / weight_s : nearest_mm;
  if (off_mm > std::max(4.0, 0.3 * radius_mm)) {
    return fmt::format(
        "The needle missed its centre by {:.0f} mm. Call a breath-hold before you go in, keep "
        "the tip in view, and check its place before you start.",
        off_mm);
  }
  double alarm_s = 0;
  for (const Logbook::Alarm& alarm : log.alarms)
    alarm_s += alarm.kind != Alarm::exposed ? alarm.ignored_s : 0;
  if (alarm_s > disturbing_s) {
    return fmt::format(
        "The burn had too little effect during an alarm, for {} in all. Answer an alarm at once.",
        clock_text(alarm_s));
  }
  if (total_s < advice.enough_s) {
    return fmt::format("The treatment was too short, at {}. {}", clock_text(total_s),
                       advice.too_short);
  }
  if (!advice.beside_vessel.empty() && is_beside_vessel(problem, tumour.weakest_mm))
    return std::string(advice.beside_vessel);
  return too_small;
}

std::string organ_advice(const Tissue& organ, Injury injury, bool was_pulsed) {
  if (injury == Injury::burnt && was_pulsed)
    return "Pulses heat too. Keep them to 90 µs, and let the tissue cool between pairs.";
  if (injury == Injury::burnt && organ.role == Role::duct)
    return "Keep heat at least 10 mm from it, or electroporate, which spares its wall.";
  if (injury != Injury::punctured) {
    return organ.floats ? "Push it away by hydrodissection first, or keep the zone 10 mm off."
                        : "Keep the active tip at least 10 mm from it.";
  }
  return organ.role == Role::lung || organ.role == Role::diaphragm
             ? "Enter caudal to the lung's edge, and aim cranially through the liver."
             : "Find a path on which the image shows only liver, and stop short of it.";
}

std::string vessel_advice(const Tissue& vessel, Injury injury) {
  if (vessel.role == Role::wall_vessel) {
    return "It bleeds into the wall. Go in just above a rib, since the vessels run under each, and "
           "keep off a line 3 to 4 cm beside the midline.";
  }
  return injury == Injury::punctured
             ? "It bleeds. Look along the path with colour Doppler before you go in."
             : "It may thrombose. Only its flow protects a vessel, so do not clamp beside a large "
               "one.";
}

}  // namespace ablate
