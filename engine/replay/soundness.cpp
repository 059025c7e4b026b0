#include "engine/replay/soundness.hpp"

#include "engine/base/overloaded.hpp"

namespace ablate {
namespace {

using ablate::is_sound;

bool is_within(double value, double least, double most) {
  return value >= least && value <= most;
}

/// Of what is only printed or plotted.
bool are_readings(std::initializer_list<std::optional<double>> values) {
  return std::ranges::all_of(values,
                             [](const auto& value) { return std::abs(value.value_or(0)) < 1e15; });
}

bool are_times(std::initializer_list<double> times_s) {
  return std::ranges::all_of(times_s, [](double time_s) {
    return is_within(time_s, 0, to_seconds(last_recorded_tick) + 1);
  });
}

bool is_direction(const Vec3& axis) {
  return is_within(glm::length(axis), 0.999, 1.001);
}

bool is_sound(double time_s) {
  return are_times({time_s});
}

bool is_sound(const Setting& setting) {
  return is_within(setting.watts, 0, 1000) && is_within(setting.target_c, 0, 300) &&
         is_within(setting.timer_s.value_or(0), 0, Scenario::longest_s);
}

bool is_sound(const UltrasoundSettings& held) {
  UltrasoundSettings limited = held.limited();
  limited.turn_deg = held.turn_deg;
  return is_sound(held.at_mm) && held == limited && is_within(held.turn_deg, -1e6, 1e6) &&
         glm::length(held.guide_mm.value_or(glm::dvec2(0))) < 1e5;
}

bool is_sound(const Probe& probe) {
  return is_sound(probe.tip_mm) && is_sound(probe.entry_mm) && is_direction(probe.axis) &&
         is_within(probe.roll_deg, -1e6, 1e6) && is_within(probe.deployed, 0, 1);
}

bool is_sound(const ProbeStatus& status) {
  return status.index < max_probes && is_sound(status.probe) && is_sound(status.destination_mm) &&
         is_within(status.tenting_mm, -1e3, 1e3) &&
         are_readings({status.force_n, status.impedance_ohm, status.tip_c}) &&
         (!status.setting || is_sound(*status.setting)) &&
         glm::length(status.caught_mm.value_or(Vec3(0))) < 100;
}

bool is_sound(const Generator::Record& record) {
  return are_readings({record.initial_impedance_ohm, record.energy_j, record.end_temperature_c}) &&
         are_times({record.latest_run_s, record.first_rolloff_s.value_or(0)}) &&
         record.rolloffs >= 0;
}

bool is_sound(const Incident& incident) {
  return are_times({incident.at_s}) && is_sound(incident.at_mm);
}

bool is_sound(const Logbook::Burn& burn) {
  return is_sound(burn.middle_mm) && are_readings({burn.depth_mm}) &&
         are_times({burn.from_s, burn.duration_s});
}

bool is_sound(const Logbook::Track& track) {
  return are_times({track.at_s}) && track.unsealed_mm.size() <= track.length_mm &&
         std::ranges::all_of(track.unsealed_mm, [](const Vec3& at) { return is_sound(at); });
}

bool is_sound(const TumourResult& tumour) {
  return is_within(tumour.volume_ml, 0, 1e15) && is_sound(tumour.centre_mm) &&
         is_within(tumour.coverage, 0, 1.001) && are_readings({tumour.margin_mm}) &&
         is_sound(tumour.weakest_mm);
}

bool is_sound(const Score::Item& item) {
  return are_readings({item.value, item.mark}) && is_within(item.points, 0, 100.001) &&
         is_within(item.most, 0, 100.001) && are_times({item.at_s});
}

template <class Item>
bool are_sound(const std::vector<Item>& items) {
  return std::ranges::all_of(items, [](const Item& item) { return is_sound(item); });
}

template <class Item>
bool are_sound(const ListChange<Item>& change) {
  return std::ranges::all_of(change.items, [](const auto& each) { return is_sound(each.second); });
}

bool is_sound(const Score& score) {
  return is_within(score.total, 0, 100.001) && score.items.size() <= measures.size() &&
         are_sound(score.items);
}

}  // namespace

bool is_sound(const Vec3& point_mm) {
  return glm::length(point_mm) < 1e6;
}

bool is_sound(const LoggedCommand& entry) {
  using namespace action;
  const Overloaded is_possible{
      [](const Insert& a) {
        return is_sound(a.entry_mm) && is_sound(a.tip_mm) && is_within(a.roll_deg, -1e6, 1e6) &&
               is_within(a.speed_mm_s.value_or(1), 0.01, 1e4);
      },
      [](const Advance& a) {
        return is_within(a.by_mm, -1e4, 1e4) && is_within(a.speed_mm_s, 0.01, 1e4);
      },
      [](const Steer& a) { return is_within(glm::length(a.direction), 1e-6, 1e6); },
      [](const Deploy& a) { return is_within(a.fraction, 0, 1); },
      [](const Start& a) { return is_sound(a.setting); },
      [](const Inject& a) { return is_sound(a.at_mm) && is_within(a.ml, 0.1, 1000); },
      [](const Ultrasound& a) { return is_sound(a.setting); },
      [](const auto&) { return true; }};
  return entry.command.probe.value_or(0) < 1000 && std::visit(is_possible, entry.command.action);
}

bool is_sound(const Moment& moment) {
  const Status& status = moment.status;
  return status.probes.size() <= max_probes && are_sound(status.probes) &&
         status.turn < max_probes && are_readings({status.watts, status.injected_ml}) &&
         is_sound(status.record) && is_direction(status.lesion_axis) &&
         status.breathing.is_sound() && is_sound(status.ultrasound) &&
         are_times({status.hint_at_s});
}

bool is_sound(const TraceRow& row) {
  return are_times({row.time_s}) &&
         are_readings({row.watts, row.energy_j, row.impedance_ohm, row.tip_c, row.force_n});
}

bool is_sound(const Logbook& log) {
  return are_sound(log.incidents) && are_sound(log.burns) && are_sound(log.tracks) &&
         are_sound(log.skin_punctures_s) && are_sound(log.scans_s) &&
         are_readings({log.tip_path_mm, log.swept_mm2, log.advance_mm, log.advance_in_view_mm}) &&
         are_times({log.last_move_s});
}

bool is_sound(const LogbookChange& change) {
  return are_sound(change.incidents) && are_sound(change.burns) && are_sound(change.tracks) &&
         are_sound(change.skin_punctures_s) && are_sound(change.scans_s) && is_sound(change.rest);
}

bool is_sound(const Results& results) {
  const auto& [volume_ml, short_axis_mm, long_axis_mm] = results.lesion;
  const Debrief& debrief = results.debrief;
  return are_times({to_seconds(results.end), debrief.time_s}) &&
         are_readings({volume_ml, short_axis_mm, long_axis_mm, debrief.liver_lost_ml}) &&
         are_sound(debrief.tumours) && is_sound(debrief.log) &&
         (!debrief.score || is_sound(*debrief.score));
}

}  // namespace ablate
