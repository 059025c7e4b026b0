#pragma once

#include <optional>
#include <string>

#include "engine/base/ticks.hpp"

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
};

/// The modes of all kinds of energy, each name once.
[[nodiscard]] const std::vector<Mode>& all_modes();
[[nodiscard]] Names mode_names();
/// Throws `InputError`, listing the choices, if there is none of that name.
[[nodiscard]] const Mode& find_mode(std::string_view name);

/// How the generator is set for one probe.
struct Setting {
  static constexpr double max_watts = 200;  ///< The maximum output of a generator.
  static constexpr Range target_range{38, 120};

  std::string mode = "pulsed";
  double watts = 0;
  double target_c = 95;
  std::optional<double> timer_s;

  [[nodiscard]] const Mode& info() const { return find_mode(mode); }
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
        {.range = {0, 1000}, .is_required = mode.needs_watts, .fallback = mode.default_watts});
  visit("target_c", setting.target_c,
        {.range = Setting::target_range,
         .recorded_range = Range{0, 300},
         .refusal =
             mode.has_target ? "" : R"(only the mode "temperature" has a target_c; remove it)"});
  visit("timer_s", setting.timer_s,
        {.range = {tick_s, max_scenario_s}, .recorded_range = scenario_time_range});
}

}  // namespace ablate
