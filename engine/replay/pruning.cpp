#include "engine/replay/pruning.hpp"

#include "engine/base/bytes.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/staging.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/replay/source_record.hpp"

namespace ablate {

bool can_prune(const Attempt& attempt) {
  return attempt.facts.results && !attempt.facts.header.is_pruned;
}

std::size_t prune_replay(const Path& file) {
  if (GrowingFile::is_in_use(file))
    throw InputError(file.string() + ": it is still open in the window; close its case first");
  const SharedRecording recording = read_replay(file);
  const std::optional<Results>& results = recording->results;
  if (!results)
    throw InputError(file.string() + ": it is interrupted or damaged, and so stays whole");
  ReplayHeader header = recording->header;
  header.is_pruned = true;
  std::string bytes = replay_signature() + chunk_bytes(Tag::header, encode(header)) +
                      chunk_bytes(Tag::source, source_record(recording->source));
  const std::size_t label_at = bytes.size();
  bytes += chunk_bytes(Tag::label, encode(recording->label));
  for (const LoggedCommand& entry : recording->journal)
    bytes += chunk_bytes(Tag::command, encode(entry));
  // Every replay has a row of the trace, and the status that says when it ends.
  bytes += chunk_bytes(Tag::trace_row, encode(recording->trace.front()));
  bytes += chunk_bytes(Tag::status, to_bytes(recording->end()) + recording->statuses.back().bytes);
  const std::size_t results_at = bytes.size();
  bytes += chunk_bytes(Tag::results, encode(*results)) + index_chunk(label_at, results_at);
  static_cast<void>(parse_replay(bytes, file.string()));  // What cannot be read replaces nothing.

  const std::size_t before = std::filesystem::file_size(file);
  const auto written_at = std::filesystem::last_write_time(file);
  write_text(file, bytes);
  std::error_code ignored;
  std::filesystem::last_write_time(file, written_at, ignored);
  return before - std::min(before, bytes.size());
}

SharedRecording with_pictures(const Recording& pruned, const SharedScenario& scenario,
                              Backend& backend, const ProgressFraction& report) {
  const Staging scratch(temporary_beside(std::filesystem::temp_directory_path() / "ablate"));
  Simulation simulation(scenario, backend);
  simulation.set_exam(pruned.label.is_exam);
  Recorder recorder(scratch.staged_path("whole.replay"), pruned.header, pruned.source,
                    pruned.label);
  const Timing timing = rerun(pruned, simulation, pruned.end(), [&] {
    recorder.follow(simulation);
    report(to_seconds(simulation.now()) / to_seconds(pruned.end() + 1));
  });
  simulation.settle();
  recorder.conclude(simulation, assess(simulation), timing);
  auto whole =
      std::make_shared<Recording>(*parse_replay(recorder.file().content(), pruned.file.string()));
  whole->results = pruned.results;
  whole->file = pruned.file;
  return whole;
}

std::string megabytes_text(std::size_t bytes) {
  const double megabytes = 1e-6 * static_cast<double>(bytes);
  return fmt::format("{:.{}f} MB", megabytes, megabytes < 1 ? 2 : 1);
}

}  // namespace ablate
