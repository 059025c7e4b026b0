#pragma once

#include <optional>
#include <string>
#include <variant>

#include "engine/base/geometry.hpp"
#include "engine/devices/regulator.hpp"

namespace ablate {

/// All that a user or a script can do.
namespace action {

inline constexpr double usual_speed_mm_s = 20;

/// A probe goes in from its entry, with its tines in. Without a speed it is there at once.
struct Insert {
  std::string model;
  Vec3 entry_mm{};
  Vec3 tip_mm{};
  double roll_deg = 0;
  std::optional<double> speed_mm_s = usual_speed_mm_s;
};

/// The tip goes that far through the tissue; backwards if negative.
struct Advance {
  double by_mm = 0;
  double speed_mm_s = usual_speed_mm_s;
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

}  // namespace action

using Action = std::variant<action::Insert, action::Advance, action::Remove, action::Deploy,
                            action::Start, action::Stop, action::Coolant, action::Clamp>;

struct Command {
  Action action;
  /// Without it, `Insert` adds a probe and the others apply to every probe that they suit.
  std::optional<std::size_t> probe;
  std::string place;  ///< In its file, for messages; empty for a user's own.
};

}  // namespace ablate
