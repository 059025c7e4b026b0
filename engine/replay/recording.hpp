#pragma once

#include "engine/io/scenario/case_source.hpp"
#include "engine/replay/records.hpp"

namespace ablate {

/// The summary of a replay that is needed to list it.
struct ReplaySummary {
  ReplayHeader header;
  AttemptLabel label;
  std::optional<Results> results;  ///< nullopt if the run did not finish.
};

/// A chunk that is decoded when it is shown.
struct StoredChunk {
  Tick at = 0;
  std::string bytes;
  std::size_t mesh = 0;  ///< For a keyframe, its index in `Recording::meshes`.
};

struct StoredLogbook : StoredChunk {
  bool is_change = false;  ///< If true, `bytes` is a change from the previous logbook.
};

/// Everything that was intact in a replay. Each list is in time order.
struct Recording : ReplaySummary {
  CaseSource source;
  Path file;  ///< Empty if the recording was not read from a file.
  std::vector<LoggedCommand> journal;
  std::vector<StoredChunk> statuses;  ///< Never empty.
  std::vector<StoredLogbook> logbooks;
  std::vector<StoredChunk> meshes, keyframes, stresses;
  Trace trace;

  [[nodiscard]] Tick end() const { return statuses.back().at; }
};
using SharedRecording = std::shared_ptr<const Recording>;

/// Recognises a replay by its extension, or else by its first bytes.
[[nodiscard]] bool is_replay_file(const Path& path);

/// These throw `InputError` unless the replay holds at least the start of the run.
[[nodiscard]] SharedRecording parse_replay(const std::string& bytes, const std::string& name);
[[nodiscard]] SharedRecording read_replay(const Path& path);
[[nodiscard]] ReplaySummary read_replay_summary(const Path& path);

}  // namespace ablate
