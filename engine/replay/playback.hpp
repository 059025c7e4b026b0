#pragma once

#include <map>

#include "engine/base/progress.hpp"
#include "engine/procedure/runner.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Reconstructs any moment of a recording as it was shown, without simulating. Not thread-safe.
class Playback {
 public:
  /// `scenario` is the recorded one. Throws `InputError` if the recording holds no fields.
  Playback(SharedRecording recording, SharedScenario scenario);

  [[nodiscard]] const SharedRecording& recording() const { return recording_; }
  [[nodiscard]] const SharedScenario& scenario() const { return anatomies_.front(); }

  [[nodiscard]] Snapshot at(Tick tick);
  /// Returns the status without its CT scan.
  [[nodiscard]] Status status_at(Tick tick);

 private:
  [[nodiscard]] SharedScenario anatomy_at(Tick tick);
  [[nodiscard]] std::shared_ptr<const CtScan> scan_at(Tick tick);
  [[nodiscard]] std::shared_ptr<const FieldSet> fields_at(const Status& status);
  [[nodiscard]] SharedMesh mesh(std::size_t index);
  [[nodiscard]] std::shared_ptr<const FieldSet> keyframe(const StoredChunk& stored);

  SharedRecording recording_;
  std::vector<LoggedCommand> injections_, scans_;

  // Caches of recently decoded data.
  std::vector<SharedScenario> anatomies_;  ///< Indexed by the number of injections so far.
  struct {
    SharedScenario without;
    std::vector<Pool> pools;
    SharedScenario with;
  } pooled_;
  std::map<std::size_t, SharedMesh> meshes_;
  std::map<const StoredChunk*, std::shared_ptr<const FieldSet>> keyframes_;
  std::pair<const StoredChunk*, std::shared_ptr<const StressField>> stress_;
  std::pair<const LoggedCommand*, std::shared_ptr<const CtScan>> scan_;
  std::shared_ptr<const Trace> trace_;
};

}  // namespace ablate
