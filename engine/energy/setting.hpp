#pragma once

#include <optional>
#include <string>

#include "engine/base/ticks.hpp"
#include "engine/energy/pulse_train.hpp"

namespace ablate {

/// One programme of a generator.
struct Mode {
  std::string_view name;  ///< Its name in scenarios and replays.
  std::string_view title;
  std::string_view summary;  ///< One line on what it does.
  std::string_view hint;     ///< What a trainee is told while it runs; empty for the general hint.
  double default_watts = 0;  ///< Zero if it has no power to set.
  double default_timer_s = 0;  ///< What the window offers; zero for no timer.
  bool needs_watts = false;    ///< A scenario must state the power.
  bool has_target = false;     ///< It holds the tip at the setting's temperature.
  bool cools = false;          ///< Coolant or gas flows through the probe.
  bool seals_track = false;    ///< It burns the needle's track, and so does not count as a burn.
  bool can_switch = false;  ///< Several electrodes may share the power in any way of `Switching`.
  bool is_paired = false;   ///< It pulses pairs of needles, and ends when each has had its count.
};

/// The modes of all kinds of energy, each name once.
[[nodiscard]] const std::vector<Mode>& all_modes();
[[nodiscard]] Names mode_names();
/// Throws `InputError`, listing the choices, if there is none of that name.
[[nodiscard]] const Mode& find_mode(std::string_view name);

/// How electrodes that run at once share an RF generator.
enum class Switching : std::uint8_t {
  timed,     ///< Each has the power for a second.
  rolloff,   ///< Each keeps it until it rolls off, or for half a minute.
  together,  ///< All are live at once, at one voltage.
  bipolar    ///< The current runs from each to the next, and needs no pads.
};

constexpr std::array<std::string_view, 4> enum_names(Switching /*switching*/) {
  return {"timed", "rolloff", "together", "bipolar"};
}

constexpr std::string_view title_of(Switching switching) {
  constexpr std::array titles{"Switched each second", "Switched on roll-off", "All live at once",
                              "Bipolar"};
  return titles.at(static_cast<std::size_t>(switching));
}

/// How the generator is set for one probe.
struct Setting {
  static constexpr double max_watts = 200;  ///< The maximum output of a generator.
  static constexpr Range target_range{38, 120};

  std::string mode = "pulsed";
  double watts = 0;
  double target_c = 95;
  std::optional<double> timer_s;
  Switching switching = Switching::timed;
  /// In a paired mode, what to give. If unset, every pair gets the usual dose. It is not stored.
  std::optional<PulseTrain> train;

  [[nodiscard]] const Mode& info() const { return find_mode(mode); }
  /// Whether its probes form one circuit, so that none can run alone.
  [[nodiscard]] bool joins_probes() const {
    return switching == Switching::together || switching == Switching::bipolar || info().is_paired;
  }
  /// Whether the timer has run out after that many ticks.
  [[nodiscard]] bool is_over(Tick elapsed) const {
    return timer_s && to_seconds(elapsed) >= *timer_s - 0.5 * tick_s;
  }
};

void describe(auto& visit, Setting& setting) {
  visit("mode", setting.mode, {.choices = mode_names, .is_required = true});
  const Mode& mode = setting.info();
  // A scenario may ask for more than the generator has, which then gives what it can.
  visit("watts", setting.watts,
        {.range = {0, 1000},
         .is_required = mode.needs_watts,
         .fallback = mode.default_watts,
         .refusal = mode.is_paired
                        ? "pulses have volts and no watts; remove it, or use the event pulse"
                        : ""});
  visit("target_c", setting.target_c,
        {.range = Setting::target_range,
         .recorded_range = Range{0, 300},
         .refusal =
             mode.has_target ? "" : R"(only the mode "temperature" has a target_c; remove it)"});
  visit("timer_s", setting.timer_s,
        {.range = {tick_s, max_scenario_s},
         .recorded_range = scenario_time_range,
         .refusal = mode.is_paired ? "pulses are counted, and have no timer_s; remove it" : ""});
  visit("switching", setting.switching,
        {.refusal = mode.can_switch ? "" : "only an RF burn has a switching; remove it"});
}

}  // namespace ablate
