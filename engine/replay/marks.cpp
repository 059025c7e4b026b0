#include "engine/replay/marks.hpp"

#include <fmt/format.h>

#include "engine/assess/measures.hpp"
#include "engine/base/overloaded.hpp"

namespace ablate {
namespace {

std::string text_of(const Action& any) {
  using namespace action;
  using Text = std::string;
  return std::visit(
      Overloaded{
          [](const Insert& a) { return "Placed " + a.model; },
          [](const Advance& a) {
            return std::abs(a.by_mm) < 10
                       ? Text()
                       : fmt::format("{} {:.0f} mm", a.by_mm > 0 ? "Advanced" : "Withdrew",
                                     std::abs(a.by_mm));
          },
          [](const Remove&) { return Text("Removed the probe"); },
          [](const Deploy& a) { return Text(a.fraction > 0 ? "Tines out" : "Tines in"); },
          [](const Start& a) { return fmt::format("Started, {}", info(a.setting.mode).name); },
          [](const Stop&) { return Text("Stopped"); },
          [](const Coolant& a) { return Text(a.on ? "Coolant on" : "Coolant off"); },
          [](const Clamp& a) { return Text(a.on ? "Clamped" : "Released the clamp"); },
          [](const Breath& a) { return Text(a.holds ? "Breath-hold" : ""); },
          [](const Cough&) { return Text("The patient coughed"); },
          [](const Inject& a) { return fmt::format("Dextrose, {:g} ml", a.ml); },
          [](const Scan& a) { return Text(a.has_contrast ? "Contrast CT" : "CT"); },
          [](const Fault& a) {
            if (a.part == Fault::Part::pad) return Text(a.on ? "A pad lifted" : "Pads mended");
            return Text(a.on ? "The pump failed" : "Pump mended");
          },
          [](const Hint& a) { return "Hint: " + a.text; }, [](const auto&) { return Text(); }},
      any);
}

/// The logbook leaves these out. Their ends are found to the second.
void add_track_burns(Playback& playback, std::vector<Mark>& marks) {
  const Recording& recording = *playback.recording();
  const auto is_sealing = [](const ProbeStatus& probe) {
    return probe.setting && probe.setting->mode == Mode::track;
  };
  Tick end = 0;
  for (const LoggedCommand& entry : recording.journal) {
    const auto* start = std::get_if<action::Start>(&entry.command.action);
    if (start == nullptr || start->setting.mode != Mode::track || entry.at < end) continue;
    for (end = entry.at + 1; end < recording.end();
         end = std::min(end + ticks_per_s, recording.end())) {
      if (std::ranges::none_of(playback.status_at(end).probes, is_sealing)) break;
    }
    marks.push_back(
        {Mark::Kind::burn, to_seconds(entry.at), "Track burn", to_seconds(end - entry.at)});
  }
}

}  // namespace

std::vector<Mark> marks_of(Playback& playback) {
  std::vector<Mark> marks;
  for (const LoggedCommand& entry : playback.recording()->journal) {
    const auto* fault = std::get_if<action::Fault>(&entry.command.action);
    const bool is_fault = (fault != nullptr && fault->on) ||
                          std::holds_alternative<action::Cough>(entry.command.action);
    std::string text = text_of(entry.command.action);
    if (text.empty()) continue;
    marks.push_back(
        {is_fault ? Mark::Kind::fault : Mark::Kind::action, to_seconds(entry.at), text});
  }
  const Logbook log = playback.status_at(playback.recording()->end()).log;
  for (const Logbook::Burn& burn : log.burns) {
    marks.push_back(
        {Mark::Kind::burn, burn.from_s, burn.freezes ? "Freeze" : "Burn", burn.duration_s});
  }
  add_track_burns(playback, marks);
  for (const Incident& incident : log.incidents) {
    marks.push_back({Mark::Kind::incident, incident.at_s,
                     "The " + incident_text(incident, playback.scenario()->problem.tissues)});
  }
  std::ranges::stable_sort(marks, {}, &Mark::at_s);
  return marks;
}

}  // namespace ablate
