#pragma once

#include <mutex>

#include "engine/procedure/engine.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Returns the folder in which the window stores its recordings.
[[nodiscard]] Path recordings_folder();

/// Returns the replays in a folder and its subfolders, sorted by path.
[[nodiscard]] std::vector<Path> replays_in(const Path& folder);

/// Returns the newest recording in the folder that no process is writing, if it is unfinished and
/// has commands.
[[nodiscard]] std::optional<Path> interrupted_recording(const Path& folder);

/// Records each attempt on an engine into its own file. Finish seals that file, and what follows
/// goes into a new one. A practice in which the trainee only looked round leaves no file.
class Archive final : public RunObserver {
 public:
  /// `label` is that of the first attempt, but the simulation says whether it is an exam.
  Archive(Path folder, CaseSource source, AttemptLabel label);

  /// Thread-safe. The name also applies to a practice that is being recorded.
  void set_trainee(const std::string& name);

  void follow(const Simulation& simulation) override;
  void finish(Simulation& simulation) override;
  void end(Simulation& simulation) override;
  void abandon() override { close(); }
  /// Deletes the recording of the current run.
  void discard();
  [[nodiscard]] std::string problem() override;

  /// Returns the run so far as a finished replay. The simulation can continue afterwards with
  /// bit-identical results. The file on disk stays as finished or unfinished as it was.
  [[nodiscard]] std::string keep(Simulation& simulation);
  /// Returns the replay so far without adding results, for a run that has failed.
  [[nodiscard]] std::string content();

 private:
  [[nodiscard]] Path claim_path() const;
  [[nodiscard]] bool was_used(const Simulation& simulation) const;
  void conclude(Simulation& simulation);
  /// Like `conclude`, but leaves the simulation as it was.
  void conclude_aside(Simulation& simulation);
  /// The open file can still be read afterwards.
  void remove_file();
  void close();

  Path folder_;
  CaseSource source_;
  ReplayHeader header_;
  AttemptLabel label_;
  std::optional<Recorder> recorder_;
  bool is_sealed_ = false;
  // How much of the journal and of the burns belongs to earlier attempts of this run.
  std::size_t earlier_commands_ = 0;
  std::size_t earlier_burns_ = 0;

  std::mutex mutex_;
  std::string trainee_;
};

}  // namespace ablate
