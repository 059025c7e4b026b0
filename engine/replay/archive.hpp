#pragma once

#include <mutex>

#include "engine/procedure/engine.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Where the window keeps its recordings.
[[nodiscard]] Path recordings_folder();

/// The replays in a folder and those below it, by name.
[[nodiscard]] std::vector<Path> replays_in(const Path& folder);

/// The newest recording in that folder, if it never came to its end and nothing is writing it.
[[nodiscard]] std::optional<Path> interrupted_recording(const Path& folder);

/// Records each run of an engine, from a start or a reset, into a file of its own. One in which
/// nothing was done is removed.
class Archive final : public RunObserver {
 public:
  Archive(Path folder, CaseSource source, std::string trainee);

  /// Any thread may call it. The name also applies to the run that is being recorded.
  void set_trainee(const std::string& name);

  void follow(const Simulation& simulation) override;
  void finish(Simulation& simulation) override { static_cast<void>(keep(simulation, true)); }
  void end(Simulation& simulation) override;
  void abandon() override;
  /// Removes the run in hand.
  void discard();
  [[nodiscard]] std::string problem() override;

  /// The run so far as a finished replay. It may go on afterwards, to the bit as it would have, and
  /// unless it `is_over` its file still counts as unfinished.
  [[nodiscard]] std::string keep(Simulation& simulation, bool is_over = false);
  /// The same without its results, for a run that has failed.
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
