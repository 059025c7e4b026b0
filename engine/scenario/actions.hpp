#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/frames.hpp"
#include "engine/devices/handling.hpp"
#include "engine/devices/transducer.hpp"
#include "engine/energy/setting.hpp"
#include "engine/scenario/care_actions.hpp"
#include "engine/tissue/contrast.hpp"

// All that a user or a script can do. An action has an `info`, a description of its keys, and a
// `label` for the timeline, which is empty if it is too small to mark. It is listed in `Action`,
// and carried out in procedure/dispatch.cpp.
namespace ablate {

namespace action {

inline constexpr double default_speed_mm_s = 20;
inline constexpr Range speed_range{0.01, 1e4};

struct Start {
  static constexpr Info info{
      .name = "start", .takes_probe = true, .treats = true, .needs_keyframe = true};
  Setting setting;

  friend void describe(auto& visit, Start& start) { describe(visit, start.setting); }
  [[nodiscard]] std::string label() const {
    if (setting.switching == Switching::timed) return "Started, " + setting.mode;
    return fmt::format("Started, {}, {}", setting.mode, enum_name(setting.switching));
  }
};

/// Gives a train of pulses, after any that are still to come.
struct Pulse {
  static constexpr Info info{.name = "pulse", .treats = true, .needs_keyframe = true};
  PulseTrain train;

  friend void describe(auto& visit, Pulse& pulse) { describe(visit, pulse.train); }
  [[nodiscard]] static std::string label() { return ""; }  // The logbook has what was given.
};

struct Stop {
  static constexpr Info info{.name = "stop", .takes_probe = true, .needs_keyframe = true};

  [[nodiscard]] static std::string label() { return "Stopped"; }
};

/// Puts a probe in from its entry, with its tines in.
struct Insert {
  static constexpr Info info{
      .name = "insert", .takes_probe = true, .moves_probe = true, .treats = true};
  std::string model = "cooled-30";
  Vec3 entry_mm{};
  Vec3 tip_mm{};
  double roll_deg = 0;
  double speed_mm_s = default_speed_mm_s;
  bool is_at_once = false;  ///< If true, it is in place without travelling there.
  /// If true, the two points are in table coordinates; else in the organs' rest frame.
  bool is_by_hand = false;

  friend void describe(auto& visit, Insert& insert) {
    visit("model", insert.model, {.among = "model", .is_required = true});
    visit("entry_mm", insert.entry_mm, required_position);
    visit("tip_mm", insert.tip_mm, required_position);
    visit("roll_deg", insert.roll_deg, {.range = {-360, 360}, .recorded_range = Range{-1e6, 1e6}});
    visit("speed_mm_s", insert.speed_mm_s, speed_range);
    visit("at_once", insert.is_at_once);
    visit("by_hand", insert.is_by_hand);
  }
  [[nodiscard]] std::string label() const { return "Placed " + model; }
};

/// Moves the tip along its axis; backwards if the distance is negative.
struct Advance {
  static constexpr Info info{.name = "advance", .takes_probe = true, .moves_probe = true};
  double by_mm = 0;
  double speed_mm_s = default_speed_mm_s;

  [[nodiscard]] static std::vector<Verb<Advance>> verbs() {
    return {{"advance"}, {"withdraw", [](Advance& advance) { advance.by_mm = -advance.by_mm; }}};
  }
  friend void describe(auto& visit, Advance& advance) {
    visit("by_mm", advance.by_mm,
          {.range = {0, 1000},
           .recorded_range = Range{-1e4, 1e4},
           .is_required = true,
           .example = 10});
    visit("speed_mm_s", advance.speed_mm_s, speed_range);
  }
  [[nodiscard]] std::string label() const {
    if (std::abs(by_mm) < 10) return "";
    return fmt::format("{} {:.0f} mm", by_mm > 0 ? "Advanced" : "Withdrew", std::abs(by_mm));
  }
};

/// Pivots the probe at its entry to point that way, as far as the tissue lets it.
struct Steer {
  static constexpr Info info{.name = "steer", .takes_probe = true};
  Vec3 direction{0, -1, 0};

  friend void describe(auto& visit, Steer& steer) {
    visit("direction", steer.direction, required_position);
    visit.require("direction", glm::length(steer.direction) >= 1e-6,
                  "it has no length; give the way to point");
  }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Turns the hub about the entry by an angle, so that the tip points more that way.
struct Lever {
  static constexpr Info info{.name = "lever", .takes_probe = true};
  Vec3 towards{0, 0, 1};
  double by_deg = 1;

  friend void describe(auto& visit, Lever& lever) {
    visit("towards", lever.towards, required_position);
    visit.require("towards", glm::length(lever.towards) >= 1e-6,
                  "it has no length; give the way to turn");
    visit("by_deg", lever.by_deg, {.range = {0, 45}, .caption = "By, °"});
  }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Spins a needle about its shaft, and with it the side to which its bevel drifts.
struct Twist {
  static constexpr Info info{.name = "twist", .takes_probe = true};
  double by_deg = 90;

  friend void describe(auto& visit, Twist& twist) {
    visit("by_deg", twist.by_deg, {.range = {-360, 360}, .caption = "By, °"});
  }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Puts a probe into the transducer's bracket, with its tip just off the skin.
struct Mount {
  static constexpr Info info{
      .name = "mount", .takes_probe = true, .moves_probe = true, .treats = true};
  std::string model = "cooled-30";

  friend void describe(auto& visit, Mount& mount) {
    visit("model", mount.model, {.among = "model", .is_required = true});
  }
  [[nodiscard]] std::string label() const { return "Put " + model + " in the guide"; }
};

/// Says where a tracked needle is, in table coordinates. The first one adds the probe.
struct Pose {
  static constexpr Info info{.name = "pose", .takes_probe = true, .moves_probe = true};
  std::string model = "cooled-30";
  Vec3 tip_mm{};
  Vec3 axis{0, -1, 0};

  friend void describe(auto& visit, Pose& pose) {
    visit("model", pose.model, {.among = "model"});
    visit("tip_mm", pose.tip_mm, required_position);
    visit("axis", pose.axis, required_position);
    visit.require("axis", glm::length(pose.axis) >= 1e-6,
                  "it has no length; give the way to point");
  }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Says where a tracked transducer is, in table coordinates, and leaves the scanner's settings.
struct TransducerPose {
  static constexpr Info info{.name = "transducer-pose", .only_looks = true};
  TablePoint face;
  Vec3 right{-1, 0, 0};
  Vec3 down{0, -1, 0};

  friend void describe(auto& visit, TransducerPose& pose) {
    visit("face_mm", pose.face, required_position);
    visit("right", pose.right, Range{-1, 1});
    visit("down", pose.down, Range{-1, 1});
    visit.require("down",
                  is_unit(pose.down) && is_unit(pose.right) &&
                      std::abs(glm::dot(pose.right, pose.down)) < 0.01,
                  "right and down must have the length 1, and be at right angles");
  }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Chooses the level of a practice whose scenario leaves it open, before the first puncture.
struct ChooseHandling {
  static constexpr Info info{.name = "handling", .only_looks = true};
  Handling level = Handling::guided;

  friend void describe(auto& visit, ChooseHandling& choice) {
    visit("level", choice.level, {.is_required = true});
  }
  [[nodiscard]] std::string label() const { return fmt::format("Handling: {}", enum_name(level)); }
};

struct Remove {
  static constexpr Info info{.name = "remove", .takes_probe = true};

  [[nodiscard]] static std::string label() { return "Removed the probe"; }
};

/// Opens or closes an umbrella's tines.
struct Deploy {
  static constexpr Info info{.name = "deploy", .takes_probe = true, .moves_probe = true};
  double fraction = 1;

  friend void describe(auto& visit, Deploy& deploy) {
    visit("fraction", deploy.fraction, fraction_range);
  }
  [[nodiscard]] std::string label() const { return fraction > 0 ? "Tines out" : "Tines in"; }
};

struct Coolant {
  static constexpr Info info{.name = "coolant", .takes_probe = true};
  bool on = false;

  friend void describe(auto& visit, Coolant& coolant) {
    visit("on", coolant.on, {.is_required = true});
  }
  [[nodiscard]] std::string label() const { return on ? "Coolant on" : "Coolant off"; }
};

/// The Pringle manoeuvre, which stops the liver's inflow.
struct Clamp {
  static constexpr Info info{.name = "clamp"};
  bool on = true;

  [[nodiscard]] static std::vector<Verb<Clamp>> verbs() {
    return {{"clamp"}, {"release", [](Clamp& clamp) { clamp.on = false; }}};
  }
  friend void describe(auto& visit, Clamp& clamp) { visit("on", clamp.on, {.is_implied = true}); }
  [[nodiscard]] std::string label() const { return on ? "Clamped" : "Released the clamp"; }
};

struct Breath {
  static constexpr Info info{.name = "breath", .only_looks = true};
  bool holds = true;
  bool is_in_inspiration = false;

  [[nodiscard]] static std::vector<Verb<Breath>> verbs() {
    return {{"hold-breath"}, {"breathe", [](Breath& breath) { breath.holds = false; }}};
  }
  friend void describe(auto& visit, Breath& breath) {
    visit("holds", breath.holds, {.is_implied = true});
    visit("inspiration", breath.is_in_inspiration);
  }
  [[nodiscard]] std::string label() const {
    if (!holds) return "";
    return is_in_inspiration ? "Breath-hold in inspiration" : "Breath-hold";
  }
};

/// Hydrodissection with dextrose, all at once and without a needle.
struct Inject {
  static constexpr Info info{.name = "inject"};
  RestPoint at;
  double ml = 100;

  friend void describe(auto& visit, Inject& inject) {
    visit("at_mm", inject.at, required_position);
    visit("ml", inject.ml, {.range = {0.1, 1000}, .is_required = true, .caption = "Volume, ml"});
  }
  [[nodiscard]] std::string label() const { return fmt::format("Hydrodissection, {:g} ml", ml); }
};

/// Begins to inject dextrose through the fluid needle. `Stop`, or a volume of zero, ends it.
struct Infuse {
  static constexpr Info info{.name = "infuse", .takes_probe = true};
  double ml = 100;
  double ml_s = 4;

  friend void describe(auto& visit, Infuse& infuse) {
    visit("ml", infuse.ml, {.range = {0, 1000}, .is_required = true, .caption = "Volume, ml"});
    visit("ml_s", infuse.ml_s, {.range = {0.1, 10}, .caption = "Flow, ml/s"});
  }
  [[nodiscard]] std::string label() const {
    return ml > 0 ? fmt::format("Hydrodissection, up to {:g} ml", ml) : "";
  }
};

/// Takes a CT of the liver, or a quick check of three slices.
struct Scan {
  static constexpr Info info{.name = "scan", .only_looks = true, .needs_keyframe = true};
  static constexpr Range tilt_range{-30, 30};
  static constexpr double check_slice_mm = 5;
  bool has_contrast = false;  ///< Stands for the portal phase, unless another is given.
  std::optional<ContrastPhase> given_phase;
  double tilt_deg = 0;           ///< Of the gantry; positive if its top leans towards the head.
  std::optional<Vec3> check_mm;  ///< For a quick check, a point of its middle slice.

  friend void describe(auto& visit, Scan& scan) {
    visit("contrast", scan.has_contrast);
    visit("phase", scan.given_phase);
    visit("tilt_deg", scan.tilt_deg, {.range = tilt_range, .caption = "Gantry tilt, °"});
    visit("check_mm", scan.check_mm,
          {.range = position_range, .caption = "Only three slices through, mm"});
  }
  [[nodiscard]] ContrastPhase phase() const {
    return given_phase.value_or(has_contrast ? ContrastPhase::portal : ContrastPhase::plain);
  }
  /// Returns the normal of its slices, which points to the head.
  [[nodiscard]] Vec3 normal() const {
    return {0, -std::sin(glm::radians(tilt_deg)), std::cos(glm::radians(tilt_deg))};
  }
  [[nodiscard]] bool covers(const Vec3& point_mm) const {
    return !check_mm || std::abs(glm::dot(point_mm - *check_mm, normal())) <= 1.5 * check_slice_mm;
  }
  [[nodiscard]] std::string label() const {
    const char* kind = check_mm ? "Quick CT check" : "CT";
    return phase() == ContrastPhase::plain ? kind
                                           : fmt::format("{}, {} phase", kind, enum_name(phase()));
  }
};

/// States that the latest CT shows the margin that is asked for, or where it does not.
struct CallMargin {
  static constexpr Info info{.name = "call-margin", .only_looks = true};
  std::optional<Vec3> short_at_mm;  ///< As the scan shows it, in the shrunken tissue.

  friend void describe(auto& visit, CallMargin& call) {
    visit("short_at_mm", call.short_at_mm, position_range);
  }
  [[nodiscard]] std::string label() const {
    return short_at_mm ? "Called the margin short" : "Called the margin adequate";
  }
};

/// Points out a tumour on an image, and may name its segment.
struct MarkTumour {
  static constexpr Info info{.name = "mark-tumour", .only_looks = true};
  RestPoint at;
  std::optional<std::string> segment;

  [[nodiscard]] static Names segments() {
    return {"I", "II", "III", "IV", "V", "VI", "VII", "VIII"};
  }
  friend void describe(auto& visit, MarkTumour& mark) {
    visit("at_mm", mark.at, required_position);
    visit("segment", mark.segment, {.choices = segments});
  }
  [[nodiscard]] std::string label() const {
    return segment ? "Marked a tumour in segment " + *segment : "Marked a tumour";
  }
};

/// Injects microbubbles for contrast ultrasound.
struct Bolus {
  static constexpr Info info{.name = "bolus", .only_looks = true};

  [[nodiscard]] static std::string label() { return "Ultrasound contrast"; }
};

struct Ultrasound {
  static constexpr Info info{.name = "ultrasound", .only_looks = true};
  UltrasoundSettings setting;

  friend void describe(auto& visit, Ultrasound& change) { describe(visit, change.setting); }
  [[nodiscard]] static std::string label() { return ""; }
};

/// Shows a line of text to the trainee.
struct Hint {
  static constexpr Info info{.name = "hint", .only_looks = true};
  std::string text;

  friend void describe(auto& visit, Hint& hint) { visit("text", hint.text, {.is_required = true}); }
  [[nodiscard]] std::string label() const { return "Hint: " + text; }
};

/// Ends the attempt: all probes stop, the result is sealed, and the clock pauses.
struct Finish {
  static constexpr Info info{.name = "finish", .only_looks = true, .needs_keyframe = true};
  bool abandons = false;           ///< The trainee has left an exam without finishing it.
  std::optional<Reason> declines;  ///< Why the tumour is left untreated.

  [[nodiscard]] static std::vector<Verb<Finish>> verbs() {
    return {{"finish"}, {"abort", [](Finish& finish) { finish.declines = Reason::complication; }}};
  }
  friend void describe(auto& visit, Finish& finish) {
    visit("abandons", finish.abandons, {.is_implied = true});
    visit("declines", finish.declines, {.caption = "Declines the tumour for"});
  }
  [[nodiscard]] std::string label() const {
    if (declines) return declines == Reason::complication ? "Aborted" : "Declined the tumour";
    return abandons ? "Abandoned" : "Finished";
  }
};

}  // namespace action

/// Files refer to actions by name, so this order matters only to lists that a user sees.
using Action =
    std::variant<action::Start, action::Pulse, action::Stop, action::Insert, action::Mount,
                 action::Advance, action::Steer, action::Lever, action::Twist, action::Pose,
                 action::Remove, action::Deploy, action::Coolant, action::Clamp, action::Breath,
                 action::Inject, action::Infuse, action::Scan, action::CallMargin,
                 action::Ultrasound, action::TransducerPose, action::Bolus, action::Hint,
                 action::Cough, action::Fault, action::ChooseHandling, action::MarkTumour,
                 action::Check, action::Anaesthetise, action::Diagnose, action::Give,
                 action::Inspect, action::Repair, action::Complicate, action::Finish>;

}  // namespace ablate
