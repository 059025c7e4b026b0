#include "engine/replay/marks.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// Adds marks for track burns. The logbook lacks their times, so each one's end is found by
/// sampling the status once per second.
void add_track_burns(Playback& playback, std::vector<Mark>& marks) {
  const Recording& recording = *playback.recording();
  const auto is_sealing = [](const ProbeStatus& probe) {
    return probe.setting && probe.setting->info().seals_track;
  };
  Tick end = 0;
  for (const LoggedCommand& entry : recording.journal) {
    const auto* start = std::get_if<action::Start>(&entry.command.action);
    if (start == nullptr || !start->setting.info().seals_track || entry.at < end) continue;
    for (end = entry.at + 1; end < recording.end();
         end = std::min(end + ticks_per_s, recording.end())) {
      if (std::ranges::none_of(playback.status_at(end).probes, is_sealing)) break;
    }
    marks.push_back({.kind = Mark::Kind::burn,
                     .at_s = to_seconds(entry.at),
                     .text = "Track burn",
                     .duration_s = to_seconds(end - entry.at)});
  }
}

}  // namespace

std::vector<Mark> event_log(std::span<const LoggedCommand> journal, const Logbook& log,
                            const Scenario& scenario) {
  const auto title_of = [&](const std::string& name) {
    const auto model = std::ranges::find(scenario.models, name, &ProbeModel::name);
    if (model != scenario.models.end()) return model->title;
    return name == fluid_needle().name ? fluid_needle().title : name;
  };
  std::vector<Mark> marks;
  for (const auto& [at, command] : journal) {
    std::string text = label_of(command.action);
    if (const auto* insert = std::get_if<action::Insert>(&command.action))
      text = "Placed: " + title_of(insert->model);
    if (const auto* mount = std::get_if<action::Mount>(&command.action))
      text = "In the guide: " + title_of(mount->model);
    const auto* fault = std::get_if<action::Fault>(&command.action);
    const bool has_own_alarm = fault != nullptr && fault->on && !log.alarms.empty();
    if (text.empty() || has_own_alarm) continue;
    const bool is_mishap =
        (fault != nullptr && fault->on) || std::holds_alternative<action::Cough>(command.action);
    marks.push_back({is_mishap ? Mark::Kind::fault : Mark::Kind::action, to_seconds(at), text});
  }
  for (const Logbook::Alarm& alarm : log.alarms)
    marks.push_back({Mark::Kind::fault, alarm.at_s, "Alarm: " + alarm_text(alarm)});
  for (const Complication& each : log.care.complications) {
    const ComplicationText text = text_of(each.kind);
    if (each.shown_s)
      marks.push_back({Mark::Kind::fault, *each.shown_s, fmt::format("The {} showed", text.noun)});
    if (each.crisis_s)
      marks.push_back(
          {Mark::Kind::incident, *each.crisis_s, fmt::format("{}: {}", text.title, text.crisis)});
  }
  for (const Logbook::Train& train : log.trains) {
    marks.push_back(
        {Mark::Kind::action, train.at_s,
         fmt::format(
             "Needles {} and {}, {:.0f} mm apart: {} pulses of {:.0f} V, {:.0f} to {:.0f} A",
             train.asked.pair[0] + 1, train.asked.pair[1] + 1, train.geometry.spacing_mm,
             train.given(), train.asked.volts, train.amps.front(), train.amps.back())});
  }
  for (const auto& [reason, at_s] : log.cutoffs) {
    marks.push_back({reason == Cutoff::capsule ? Mark::Kind::action : Mark::Kind::fault, at_s,
                     std::string(text_of(reason).title)});
  }
  for (const Incident& incident : log.incidents) {
    marks.push_back({Mark::Kind::incident, incident.at_s,
                     "The " + incident_text(incident, scenario.problem.tissues)});
  }
  std::ranges::stable_sort(marks, {}, &Mark::at_s);
  return marks;
}

std::vector<Mark> marks_of(Playback& playback) {
  const Logbook log = playback.status_at(playback.recording()->end()).log;
  std::vector<Mark> marks = event_log(playback.recording()->journal, log, *playback.scenario());
  for (const Logbook::Burn& burn : log.burns) {
    marks.push_back({.kind = Mark::Kind::burn,
                     .at_s = burn.from_s,
                     .text = std::string(find_energy(burn.energy).treatment_noun),
                     .duration_s = burn.duration_s});
  }
  add_track_burns(playback, marks);
  std::ranges::stable_sort(marks, {}, &Mark::at_s);
  return marks;
}

}  // namespace ablate
