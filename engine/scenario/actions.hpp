#pragma once

#include <optional>
#include <string>
#include <variant>

#include "engine/base/geometry.hpp"
#include "engine/devices/transducer.hpp"
#include "engine/energy/rf/regulator.hpp"

namespace ablate {

/// All that a user or a script can do.
namespace action {

inline constexpr double default_speed_mm_s = 20;

/// A probe goes in from its entry, with its tines in. Without a speed it is there at once.
struct Insert {
  std::string model;
  Vec3 entry_mm{};
  Vec3 tip_mm{};
  double roll_deg = 0;
  std::optional<double> speed_mm_s = default_speed_mm_s;
  /// Then its places are on the table, and the breath decides what it meets. Else they are at rest.
  bool is_by_hand = false;
};

/// The probe pivots at its entry to point that way, as far as the tissue lets it.
struct Steer {
  Vec3 direction{};
};

/// The tip goes that far through the tissue; backwards if negative.
struct Advance {
  double by_mm = 0;
  double speed_mm_s = default_speed_mm_s;
};

struct Remove {};

struct Deploy {
  double fraction = 1;
};

struct Start {
  Setting setting;
};

struct Stop {};

struct Coolant {
  bool on = true;
};

/// The Pringle manoeuvre.
struct Clamp {
  bool on = true;
};

struct Breath {
  bool holds = true;
};

struct Cough {};

/// Dextrose.
struct Inject {
  Vec3 at_mm{};
  double ml = 0;
};

/// A CT.
struct Scan {
  bool has_contrast = false;
};

struct Ultrasound {
  UltrasoundSettings setting;
};

/// A fault begins, or is mended.
struct Fault {
  enum class Part : std::uint8_t { pad, pump };
  Part part = Part::pad;
  bool on = true;
};

/// A line for the trainee.
struct Hint {
  std::string text;
};

}  // namespace action

using Action = std::variant<action::Insert, action::Advance, action::Remove, action::Deploy,
                            action::Start, action::Stop, action::Coolant, action::Clamp,
                            action::Steer, action::Breath, action::Cough, action::Inject,
                            action::Scan, action::Ultrasound, action::Fault, action::Hint>;

struct Command {
  Action action;
  /// Without it, `Insert` adds a probe and the others apply to every probe that they suit.
  std::optional<std::size_t> probe;
  std::string place;  ///< In its file, for messages; empty for a user's own.
};

/// The place of an instructor's commands, which no exercise limits.
inline constexpr const char* instructors_place = "the instructor's panel";

}  // namespace ablate
