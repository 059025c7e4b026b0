#pragma once

#include "engine/base/stopwatch.hpp"
#include "engine/replay/playback.hpp"

namespace ablate {

/// Plays a recording against the wall clock, in place of an engine. Not thread-safe.
class Player final : public Runner {
 public:
  Player(SharedRecording recording, SharedScenario scenario)
      : playback_(std::move(recording), std::move(scenario)) {}

  void seek(Tick tick);
  [[nodiscard]] Playback& playback() { return playback_; }
  [[nodiscard]] const SharedRecording& recording() const { return playback_.recording(); }

  void send(Command command) override;
  void set_paused(bool paused) override;
  void set_speed(double speed) override;
  void reset() override { seek(0); }
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() override;
  [[nodiscard]] double late_s() const override { return 0; }
  [[nodiscard]] std::vector<std::string> take_refusals() override;

 private:
  [[nodiscard]] Tick now() const;

  Playback playback_;
  Tick seek_tick_ = 0;
  Stopwatch since_seek_;
  double speed_ = 1;
  bool is_paused_ = true;
  bool was_commanded_ = false;
  std::shared_ptr<const Snapshot> shown_;
  Stopwatch since_shown_;
};

}  // namespace ablate
