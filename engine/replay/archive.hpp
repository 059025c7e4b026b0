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

/// Records each run of an engine, from a start or a reset, into its own file. The file is removed
/// if nothing was done in the run.
class Archive final : public RunObserver {
 public:
  Archive(Path folder, CaseSource source, std::string trainee);

  /// Thread-safe. The name also applies to the run that is being recorded.
  void set_trainee(const std::string& name);

  void follow(const Simulation& simulation) override;
  void finish(Simulation& simulation) override { static_cast<void>(keep(simulation, true)); }
  void end(Simulation& simulation) override;
  void abandon() override;
  /// Deletes the recording of the current run.
  void discard();
  [[nodiscard]] std::string problem() override;

  /// Returns the run so far as a finished replay. The simulation can continue afterwards with
  /// bit-identical results. The file on disk still counts as unfinished unless `is_over`.
  [[nodiscard]] std::string keep(Simulation& simulation, bool is_over = false);
  /// Returns the replay so far without adding results, for a run that has failed.
  [[nodiscard]] std::string content();

 private:
  [[nodiscard]] Path claim_path() const;
  void conclude(Simulation& simulation);

  Path folder_;
  CaseSource source_;
  ReplayHeader header_;
  AttemptLabel label_;
  std::optional<Recorder> recorder_;

  std::mutex mutex_;
  std::string trainee_;
};

}  // namespace ablate
