#include "engine/procedure/alarm_logger.hpp"

#include <algorithm>

namespace ablate {

std::vector<SoundingAlarm> sounding_alarms(const GeneratorReadout& generator,
                                           std::span<const ProbeStatus> probes) {
  bool uses_pads = false;
  bool lacks_coolant = false;
  bool is_exposed = false;
  for (const ProbeStatus& each : probes) {
    if (!each.setting) continue;
    uses_pads = uses_pads || energy_of(each.probe.model).uses_pads(*each.setting);
    lacks_coolant = lacks_coolant || each.lacks_coolant();
    is_exposed = is_exposed || each.is_exposed;
  }
  std::vector<SoundingAlarm> sounding;
  if (is_exposed) sounding.push_back({Alarm::exposed, true});
  if (generator.is_pad_lifted) sounding.push_back({Alarm::pad, uses_pads});
  if (generator.is_pump_broken) sounding.push_back({Alarm::pump, lacks_coolant});
  if (lacks_coolant && !generator.is_pump_broken) sounding.push_back({Alarm::coolant, true});
  for (const ProbeStatus& each : probes) {
    const std::optional<Alarm>& own = each.alarm;
    if (own && std::ranges::count(sounding, *own, &SoundingAlarm::kind) == 0)
      sounding.push_back({*own, true});
  }
  return sounding;
}

void AlarmLogger::follow(Logbook& log, const std::vector<SoundingAlarm>& sounding, double now_s,
                         bool is_answer) {
  for (auto each = open_.begin(); each != open_.end();) {
    const auto now = std::ranges::find(sounding, each->first, &SoundingAlarm::kind);
    const bool has_ended = now == sounding.end();
    const bool was_stopped = !has_ended && each->second.is_ignored && !now->is_ignored;
    Logbook::Alarm& entry = log.alarms[each->second.entry];
    if (is_answer && (has_ended || was_stopped) && !entry.response_s)
      entry.response_s = now_s - entry.at_s;
    each = has_ended ? open_.erase(each) : std::next(each);
  }
  for (const SoundingAlarm& alarm : sounding) {
    const auto [open, is_new] = open_.try_emplace(alarm.kind, Open{log.alarms.size()});
    if (is_new) log.alarms.push_back({alarm.kind, now_s});
    open->second.is_ignored = alarm.is_ignored;
  }
}

void AlarmLogger::follow_command(Logbook& log, const std::vector<SoundingAlarm>& sounding,
                                 double now_s) {
  follow(log, sounding, now_s, true);
}

void AlarmLogger::follow_tick(Logbook& log, const std::vector<SoundingAlarm>& sounding,
                              double now_s, bool is_running) {
  for (const auto& [kind, open] : open_) {
    if (open.is_ignored) log.alarms[open.entry].ignored_s += tick_s;
  }
  follow(log, sounding, now_s, is_running);
}

}  // namespace ablate
