#pragma once

#include "engine/replay/playback.hpp"

namespace ablate {

/// An event to show on a timeline.
struct Mark {
  enum class Kind : std::uint8_t { action, burn, fault, incident };
  Kind kind = Kind::action;
  double at_s = 0;
  std::string text;
  double duration_s = 0;
};

/// Returns the commands, alarms and incidents in time order. Small moves of the needle and the
/// transducer are left out.
[[nodiscard]] std::vector<Mark> event_log(std::span<const LoggedCommand> journal,
                                          const Logbook& log, const Scenario& scenario);

/// Returns the event log, and a span for each burn.
[[nodiscard]] std::vector<Mark> marks_of(Playback& playback);

}  // namespace ablate
