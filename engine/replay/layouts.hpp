#pragma once

#include "engine/base/bytes.hpp"
#include "engine/replay/logbook_change.hpp"
#include "engine/replay/records.hpp"

// The order of members in a replay. This is the file format: to change a line, raise
// `replay_version` and keep the old layout readable. Enumerations, `Action` and assets/tissues.toml
// may grow only at their ends.
namespace ablate {

namespace action {
constexpr int count_of(Fault::Part /*part*/) {
  return 2;
}
inline auto members(Insert& a) {
  return std::tie(a.model, a.entry_mm, a.tip_mm, a.roll_deg, a.speed_mm_s, a.is_by_hand);
}
inline auto members(Steer& a) {
  return std::tie(a.direction);
}
inline auto members(Advance& a) {
  return std::tie(a.by_mm, a.speed_mm_s);
}
inline auto members(Deploy& a) {
  return std::tie(a.fraction);
}
inline auto members(Start& a) {
  return std::tie(a.setting);
}
inline auto members(Coolant& a) {
  return std::tie(a.on);
}
inline auto members(Clamp& a) {
  return std::tie(a.on);
}
inline auto members(Breath& a) {
  return std::tie(a.holds);
}
inline auto members(Inject& a) {
  return std::tie(a.at_mm, a.ml);
}
inline auto members(Scan& a) {
  return std::tie(a.has_contrast);
}
inline auto members(Ultrasound& a) {
  return std::tie(a.setting);
}
inline auto members(Fault& a) {
  return std::tie(a.part, a.on);
}
inline auto members(Hint& a) {
  return std::tie(a.text);
}
}  // namespace action

constexpr int count_of(Mode /*mode*/) {
  return modes.size();
}
constexpr int count_of(Measure /*measure*/) {
  return measures.size();
}
constexpr int count_of(LoggedCommand::Author /*author*/) {
  return 3;
}
constexpr int count_of(Incident::Kind /*kind*/) {
  return 4;
}
constexpr int count_of(Breathing::State /*state*/) {
  return 3;
}

inline auto members(ReplayHeader& a) {
  return std::tie(a.version, a.backend, a.device, a.date, a.title, a.seed);
}
inline auto members(AttemptLabel& a) {
  return std::tie(a.trainee, a.is_exam);
}
inline auto members(Setting& a) {
  return std::tie(a.mode, a.watts, a.target_c, a.timer_s);
}
inline auto members(UltrasoundSettings& a) {
  return std::tie(a.at_mm, a.turn_deg, a.rock_deg, a.tilt_deg, a.depth_mm, a.gain_db, a.is_frozen,
                  a.has_doppler, a.guide_mm);
}
inline auto members(LoggedCommand& a) {
  return std::tie(a.at, a.author, a.command.action, a.command.probe);
}

inline auto members(Probe& a) {
  return std::tie(a.model.name, a.tip_mm, a.entry_mm, a.axis, a.roll_deg, a.deployed);
}
inline auto members(ProbeStatus& a) {
  return std::tie(a.index, a.probe, a.destination_mm, a.is_moving, a.tenting_mm, a.force_n,
                  a.impedance_ohm, a.tip_c, a.setting, a.is_resting, a.coolant_flows, a.caught_mm,
                  a.is_bound, a.is_on_bone);
}
inline auto members(Generator::Record& a) {
  return std::tie(a.initial_impedance_ohm, a.energy_j, a.latest_run_s, a.rolloffs,
                  a.first_rolloff_s, a.end_temperature_c);
}
inline auto members(Status& a) {
  return std::tie(a.probes, a.turn, a.watts, a.record, a.lesion_axis, a.coolant_switch,
                  a.is_clamped, a.is_start_waiting, a.is_stress_lagging, a.is_pad_lifted,
                  a.is_pump_broken, a.breathing, a.ultrasound, a.injected_ml, a.hint, a.hint_at_s);
}
inline auto members(Moment& a) {
  return std::tie(a.at, a.status);
}
inline auto members(TraceRow& a) {
  return std::tie(a.time_s, a.watts, a.energy_j, a.impedance_ohm, a.tip_c, a.force_n);
}

inline auto members(Incident& a) {
  return std::tie(a.kind, a.tissue, a.at_s, a.at_mm);
}
inline auto members(Logbook::Burn& a) {
  return std::tie(a.middle_mm, a.depth_mm, a.from_s, a.duration_s, a.freezes);
}
inline auto members(Logbook::Track& a) {
  return std::tie(a.at_s, a.unsealed_mm, a.length_mm);
}
inline auto members(Logbook& a) {
  return std::tie(a.incidents, a.burns, a.tracks, a.touched, a.skin_punctures_s, a.scans_s,
                  a.tip_path_mm, a.swept_mm2, a.advance_mm, a.advance_in_view_mm, a.last_move_s);
}
template <class Item>
auto members(ListChange<Item>& a) {
  return std::tie(a.size, a.items);
}
inline auto members(LogbookChange& a) {
  return std::tie(a.incidents, a.burns, a.tracks, a.skin_punctures_s, a.scans_s, a.rest);
}

inline auto members(Extent& a) {
  return std::tie(a.volume_ml, a.short_axis_mm, a.long_axis_mm);
}
inline auto members(TumourResult& a) {
  return std::tie(a.volume_ml, a.centre_mm, a.coverage, a.margin_mm, a.weakest_mm);
}
inline auto members(Score::Item& a) {
  return std::tie(a.measure, a.value, a.mark, a.is_met, a.is_required, a.points, a.most, a.at_s,
                  a.message);
}
inline auto members(Score& a) {
  return std::tie(a.total, a.has_passed, a.items);
}
inline auto members(Debrief& a) {
  return std::tie(a.time_s, a.tumours, a.liver_lost_ml, a.log, a.score);
}
inline auto members(Results& a) {
  return std::tie(a.end, a.lesion, a.debrief, a.summary);
}

}  // namespace ablate
