#pragma once

#include <string>

#include "engine/assess/debrief.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// No recording goes on past this: ten days.
inline const Tick last_recorded_tick = 10 * to_ticks(Scenario::longest_s);

/// What made a recording, and when.
struct ReplayHeader {
  std::string version;  ///< Of the program.
  std::string backend;
  std::string device;
  std::string date;  ///< Local, as 2026-01-31T14:05:00.
  std::string title;
  std::optional<std::uint32_t> seed;
};

/// Whose exercise it is. It may change during one, and the last counts.
struct AttemptLabel {
  std::string trainee;
  bool is_exam = false;
  bool operator==(const AttemptLabel&) const = default;
};

/// What the instruments showed after a tick and the commands that followed it.
struct Moment {
  Tick at = 0;
  /// Without its anatomy, logbook and scan, and with only the name of each probe's model.
  Status status;
};

/// What a recording came to, where it was made.
struct Results {
  Tick end = 0;
  Extent lesion;
  Debrief debrief;
  std::string summary;  ///< The text of summary.json.
};

}  // namespace ablate
