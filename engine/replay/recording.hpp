#pragma once

#include "engine/io/scenario/case_source.hpp"
#include "engine/replay/records.hpp"

namespace ablate {

/// What a list of replays needs of each.
struct ReplayFacts {
  ReplayHeader header;
  AttemptLabel label;
  std::optional<Results> results;  ///< None if it never came to its end.
};

/// A chunk that is decoded when it is shown.
struct Stored {
  Tick at = 0;
  std::string bytes;
  std::size_t mesh = 0;  ///< Of a keyframe.
};

struct StoredLogbook : Stored {
  bool is_change = false;  ///< From the one before.
};

/// All that was whole in a replay. Each list is in order of time.
struct Recording : ReplayFacts {
  CaseSource source;
  Path file;  ///< Empty if it was not read from one.
  std::vector<LoggedCommand> journal;
  std::vector<Stored> statuses;  ///< Never empty.
  std::vector<StoredLogbook> logbooks;
  std::vector<Stored> meshes, keyframes, stresses;
  Trace trace;

  [[nodiscard]] Tick end() const { return statuses.back().at; }
};
using SharedRecording = std::shared_ptr<const Recording>;

/// By its extension, or else its first bytes.
[[nodiscard]] bool is_replay_file(const Path& path);

/// These throw `InputError` unless at least the start of the run is there.
[[nodiscard]] SharedRecording parse_replay(const std::string& bytes, const std::string& name);
[[nodiscard]] SharedRecording read_replay(const Path& path);
[[nodiscard]] ReplayFacts read_replay_facts(const Path& path);

}  // namespace ablate
