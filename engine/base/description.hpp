#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Each stored type has one description, next to its members:
//
//     void describe(auto& visit, Inject& inject) {
//       visit("at_mm", inject.at, {.range = position_range, .is_required = true});
//       visit("ml", inject.ml, Range{0.1, 1000});
//     }
//
// It drives the replay's records, the scenario's TOML, the range checks of both, and the editor's
// forms. An enumeration takes part through `enum_names`. visitor.hpp lists what can be visited.
namespace ablate {

using Names = std::vector<std::string>;

template <class Enum>
[[nodiscard]] constexpr std::string_view enum_name(Enum value) {
  return enum_names(value).at(static_cast<std::size_t>(value));
}

/// The allowed values of a number. The default rules out only what no run can produce.
struct Range {
  double min = -1e15;
  double max = 1e15;
};

inline constexpr Range temperature_range{-200, 300};
inline constexpr Range position_range{-1e5, 1e5};
inline constexpr Range reachable_range{-1e6, 1e6};  ///< A run can go beyond what a file may give.
inline constexpr Range count_range{0, 1e9};
inline constexpr Range fraction_range{0, 1};

/// How one key is checked and presented.
struct KeyRule {
  Range range;  ///< For a number, or for each coordinate of a point.
  /// Replaces `range` in a replay, since interactive input can exceed a scenario's limits.
  std::optional<Range> recorded_range;
  std::size_t max_items = 1 << 20;  ///< For a list.
  Names (*choices)() = nullptr;     ///< For a text that must be one of these.
  /// For a text or an index that names an entry of the case's own list, such as "tissue".
  std::string_view among;

  // The next four apply only to scenario files.
  bool is_required = false;
  bool is_implied = false;         ///< The event's verb sets the value, so the key is not offered.
  std::optional<double> fallback;  ///< A default that depends on an earlier key.
  std::string_view refusal;        ///< If set, the key is an error with this message.

  // The last two apply only to the editor.
  std::string_view caption;       ///< If empty, the caption is derived from the key.
  std::optional<double> example;  ///< The value that a new entry starts with.
};

}  // namespace ablate
