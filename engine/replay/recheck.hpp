#pragma once

#include <atomic>
#include <future>

#include "engine/physics/backend.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Simulates a recording again in the background, to see whether this version and device agree with
/// its results.
class Recheck {
 public:
  struct Verdict {
    std::string text;
    bool differs = false;
  };

  Recheck(SharedRecording recording, SharedScenario scenario, std::unique_ptr<Backend> backend);
  ~Recheck() { is_cancelled_ = true; }
  Recheck(const Recheck&) = delete;
  Recheck& operator=(const Recheck&) = delete;

  /// Returns the verdict, or a progress message while the check is running.
  [[nodiscard]] Verdict verdict() const;

 private:
  [[nodiscard]] Verdict check(const SharedScenario& scenario, Backend& backend);

  SharedRecording recording_;
  std::atomic<bool> is_cancelled_ = false;
  std::atomic<Tick> reached_ = 0;
  std::shared_future<Verdict> result_;
};

}  // namespace ablate
