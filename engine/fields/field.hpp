#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/fields/stress_field.hpp"
#include "engine/tissue/injury.hpp"

namespace ablate {

struct FieldSet;

/// Each map changes evenly in lightness. All but the last three fade out where nothing happens.
enum class ColourMap : std::uint8_t {
  heat,
  cold,
  damage,
  stress,
  signed_stress,
  margin,
  whole,
  difference
};

/// How a field's values are spread over its colour map.
enum class Scaling : std::uint8_t {
  fixed,        ///< From `low` to `high`.
  from_zero,    ///< Up to the largest value, or to `high` if that is more.
  symmetric,    ///< The same on both sides of zero.
  temperature,  ///< Over the range of a burn or of a freeze, whichever is going on.
  damage,       ///< Logarithmic, with the thresholds of injury marked.
};

/// How a field is transferred to a new mesh.
enum class Transfer : std::uint8_t {
  by_solver,     ///< A solver keeps it in its own state, and carries that over.
  interpolated,  ///< It is kept on the host, and sampled at the new nodes.
};

/// How a field's value kills tissue.
struct KillRule {
  /// Returns at least 0 where tissue is destroyed. It should be close to linear across a cell, and
  /// have about the slope of ln Omega, so that the levels of several rules can share one surface.
  float (*level)(float value) = nullptr;
  /// Whether that value harms an organ at risk.
  bool (*injures)(float value) = nullptr;
  Injury injury = Injury::burnt;
};

/// The description of one field. fields.hpp has the list.
struct Field {
  std::string_view name;   ///< Its name on the command line.
  std::string_view array;  ///< Its name in VTU files and replays; empty to leave it out of them.
  std::string_view title;
  std::string_view unit;
  float to_unit = 1;  ///< The factor from a stored value to a displayed one.

  /// The member that holds its values, for a field on the heat mesh. The values are empty until the
  /// field is first computed.
  std::vector<float> FieldSet::* values = nullptr;
  /// Computes it from the mechanical state, for a field on the stress mesh.
  float (*of_mechanics)(const MechanicalState&) = nullptr;
  /// Its value until it is first computed. If nullopt, it is left out of files and pictures until
  /// then.
  std::optional<float> initial;
  Transfer transfer = Transfer::by_solver;
  /// A replay rounds it to multiples of this; with `Scaling::damage`, it rounds the logarithm.
  float precision = 0;

  struct Colours {
    ColourMap map = ColourMap::stress;
    Scaling scaling = Scaling::from_zero;
    double low = 0;  ///< In the shown unit, as is `high`.
    double high = 1;
  };
  Colours colours;

  /// Set for the few fields that have a button of their own in the view bar.
  struct Button {
    const char* text = nullptr;
    char key = 0;
    const char* tip = nullptr;
  };
  Button button;

  KillRule kill;

  [[nodiscard]] constexpr bool is_logarithmic() const { return colours.scaling == Scaling::damage; }
  [[nodiscard]] constexpr bool is_mechanical() const { return values == nullptr; }
};

}  // namespace ablate
