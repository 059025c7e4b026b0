#pragma once

#include "engine/io/scenario/case_source.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/replay/chunks.hpp"
#include "engine/replay/growing_file.hpp"
#include "engine/replay/records.hpp"

namespace ablate {

/// Returns the header for a recording that begins now.
[[nodiscard]] ReplayHeader header_of(const CaseSource& source, const Simulation& simulation);

[[nodiscard]] std::string fingerprint_of(const CaseSource& source);

/// Writes one run as it goes: its case, its commands, and what a viewer needs to show any moment of
/// it without simulating.
class Recorder {
 public:
  /// The file never grows past `max_bytes`.
  Recorder(const Path& path, const ReplayHeader& header, const CaseSource& source,
           const AttemptLabel& label, std::size_t max_bytes = max_replay_bytes);

  /// Call at the start, and after every tick and command.
  void follow(const Simulation& simulation);
  void set_label(const AttemptLabel& label);
  /// Leaves the file as it is, and goes on in a copy of it under a new label.
  void branch(const Path& path, const AttemptLabel& label);
  /// Appends the results. The recording then counts as finished, unless more is appended.
  void conclude(const Simulation& simulation, const Outcome& outcome, const Timing& timing);

  /// Appends the current status, which marks the recording as unfinished again.
  void resume(const Simulation& simulation);
  /// Returns whether recording stopped at the size or duration limit. It then counts as
  /// interrupted.
  [[nodiscard]] bool is_full() const { return is_full_; }
  /// Returns a sentence on why the file does not hold the whole run; empty if it does.
  [[nodiscard]] std::string problem() const;
  [[nodiscard]] GrowingFile& file() { return *file_; }

 private:
  void add_chunk(const std::string& chunk);
  void add(Tag tag, std::string_view content) { add_chunk(chunk_bytes(tag, content)); }
  /// Adds a chunk unless its content equals `last`, and updates `last`.
  void add_changed(Tag tag, std::string content, std::string& last);
  void add_logbook(const Logbook& log);
  void add_status(const Simulation& simulation);
  void add_keyframe(const FieldSet& fields);
  /// Writes all pending chunks, or drops them all if the recording is full.
  void write();

  std::unique_ptr<GrowingFile> file_;
  std::size_t max_bytes_;
  std::string unwritten_;
  Tick now_ = -1;
  Tick written_until_ = 0;

  std::size_t bytes_;
  std::size_t label_at_ = 0;
  std::size_t logged_commands_ = 0;
  std::size_t rows_ = 0;
  bool was_moving_ = false;
  bool is_concluded_ = false;
  bool is_full_ = false;
  SharedMesh mesh_, stress_mesh_;
  std::string fields_, stress_;
  Logbook logbook_;
  std::size_t logbook_change_bytes_ = 0;  ///< Since the last full logbook.
};

}  // namespace ablate
