#pragma once

#include "engine/base/description.hpp"

namespace ablate::action {

struct Info {
  std::string_view name;        ///< In replays, and its verb in scenarios unless it has `verbs`.
  bool takes_probe = false;     ///< It may be addressed to one probe.
  bool moves_probe = false;     ///< It changes what later commands to that probe can do.
  bool treats = false;          ///< A script that has it does the treatment itself.
  bool only_looks = false;      ///< It leaves the patient as is, so it alone makes no attempt.
  bool needs_keyframe = false;  ///< A replay stores the fields at that moment.
};

/// One of several words for an action in a scenario. `imply` sets what the word itself says.
template <class Kind>
struct Verb {
  std::string_view name;
  void (*imply)(Kind&) = [](Kind&) {};
};

inline constexpr KeyRule required_position{
    .range = position_range, .recorded_range = Range{-1e6, 1e6}, .is_required = true};

}  // namespace ablate::action
