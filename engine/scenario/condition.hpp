#pragma once

#include <vector>

#include "engine/care/care_log.hpp"
#include "engine/energy/setting.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// Something that an event, a step or the end of an exercise waits for. It holds when each member
/// that has a value does. procedure/conditions.cpp evaluates it.
struct Condition {
  std::optional<double> burning_s;  ///< The latest burn has run that long.
  std::optional<int> rolloffs;      ///< At least that many roll-offs have occurred.
  /// The sensor, or without one the tip, has reached that temperature. A value below the starting
  /// temperature is reached by cooling.
  std::optional<double> temperature_c;
  std::optional<std::size_t> sensor;
  std::optional<TissueId> touched;  ///< A needle has entered that tissue.
  std::optional<int> burns;         ///< At least that many burns have been started.

  std::optional<bool> needle_placed;  ///< A probe is in the patient, or waits at the skin.
  std::optional<bool> needle_inside;  ///< A probe's tip is past its entry.
  std::optional<bool> moving;
  std::optional<bool> running;
  std::optional<std::string> mode;  ///< A probe runs in that mode.
  std::optional<bool> breath_held;
  /// The ultrasound plane passes through a tumour's centre at the end of a breath out.
  std::optional<bool> tumour_in_view;
  /// A probe's ablation zone would be centred within this distance of a tumour's centre.
  std::optional<double> on_target_mm;
  /// A probe has moved at least this far from the place of the latest burn.
  std::optional<double> off_burn_mm;
  std::optional<double> depth_mm;  ///< A probe's tip is at least this far past its entry.
  /// At least this share of the live ultrasound picture is free of the shadows of ribs and lung.
  std::optional<double> window;
  std::optional<int> scans;   ///< At least that many scans or quick checks have been taken.
  std::optional<int> marked;  ///< At least that many tumours have been pointed out.
  std::optional<bool> margin_called;
  std::optional<double> injected_ml;

  std::optional<bool> checked;  ///< Every item of the time-out has been answered.
  std::optional<bool> sedated;  ///< The patient is sedated or asleep.
  std::optional<bool> numbed;   ///< He is asleep, or has had a local anaesthetic.
  std::optional<Complication::Kind> complication;  ///< It shows, and has had no remedy yet.
  std::optional<bool> unwell;                      ///< Any complication does.
  std::optional<bool> faulty;                      ///< A part of the equipment is.

  bool operator==(const Condition&) const = default;
};

/// The editor offers each key that has a caption.
void describe(auto& visit, Condition& when) {
  visit(
      "burning_s", when.burning_s,
      {.range = {tick_s, max_scenario_s}, .caption = "Once a burn has run so long", .example = 90});
  visit("rolloffs", when.rolloffs,
        {.range = {1, 1e4}, .caption = "After so many roll-offs", .example = 1});
  visit("temperature_c", when.temperature_c,
        {.range = temperature_range, .caption = "When a temperature is reached", .example = 60});
  visit("sensor", when.sensor, {.among = "sensor"});
  visit("touched", when.touched, {.among = "tissue", .caption = "When a needle touches a tissue"});
  visit("burns", when.burns,
        {.range = {1, 1e4}, .caption = "When so many burns have begun", .example = 1});
  visit("needle_placed", when.needle_placed, {.caption = "Whether a needle is placed"});
  visit("needle_inside", when.needle_inside, {.caption = "Whether a needle is inside"});
  visit("moving", when.moving, {.caption = "Whether a needle moves"});
  visit("running", when.running, {.caption = "Whether the generator runs"});
  visit("mode", when.mode, {.choices = mode_names, .caption = "When a mode runs"});
  visit("breath_held", when.breath_held, {.caption = "Whether the breath is held"});
  visit("tumour_in_view", when.tumour_in_view, {.caption = "Whether ultrasound shows a tumour"});
  visit("on_target_mm", when.on_target_mm,
        {.range = {0, 1000}, .caption = "When a needle is on target", .example = 3});
  visit("off_burn_mm", when.off_burn_mm,
        {.range = {0, 1000}, .caption = "When a needle has left its burn", .example = 10});
  visit("depth_mm", when.depth_mm,
        {.range = {0, 1000}, .caption = "When a needle is so deep", .example = 20});
  visit("window", when.window,
        {.range = fraction_range, .caption = "When the ultrasound has a window", .example = 0.85});
  visit("scans", when.scans, {.range = {1, 1e4}, .caption = "After so many scans", .example = 1});
  visit("marked", when.marked,
        {.range = {1, 1e4}, .caption = "When so many tumours are marked", .example = 1});
  visit("margin_called", when.margin_called, {.caption = "Whether the margin has been called"});
  visit("injected_ml", when.injected_ml,
        {.range = {0, 1e4}, .caption = "When so much dextrose is in", .example = 100});
  visit("checked", when.checked, {.caption = "Whether the time-out is done"});
  visit("sedated", when.sedated, {.caption = "Whether the patient is sedated"});
  visit("numbed", when.numbed, {.caption = "Whether the skin is numbed"});
  visit("complication", when.complication, {.caption = "When a complication shows"});
  visit("unwell", when.unwell, {.caption = "Whether any complication shows"});
  visit("faulty", when.faulty, {.caption = "Whether the equipment is faulty"});
  visit.require("sensor", when.temperature_c || !when.sensor,
                "a sensor goes with a temperature_c; add one");
  visit.require({}, when != Condition(), "the condition is empty; add a key such as burning_s");
}

/// Holds when any one of its conditions does.
using AnyCondition = std::vector<Condition>;

}  // namespace ablate
