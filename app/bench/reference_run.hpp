#pragma once

#include <optional>

#include "engine/base/assign.hpp"
#include "engine/replay/playback.hpp"

namespace ablate::app {

/// The reference run that other runs are compared with.
class ReferenceRun {
 public:
  void keep(Playback playback) {
    playback_ = std::move(playback);
    fields_.reset();
  }

  /// Returns the fields at `tick`, clamped to the run's end, or null if no run is stored.
  [[nodiscard]] const std::shared_ptr<const FieldSet>& fields_at(Tick tick) {
    if (!playback_) return fields_;
    tick = std::min(tick, playback_->recording()->end());
    if (assign_if_changed(at_, tick) || !fields_) fields_ = playback_->at(tick).fields;
    return fields_;
  }

  /// Returns null if no run is stored.
  [[nodiscard]] const Recording* recording() const {
    return playback_ ? playback_->recording().get() : nullptr;
  }

 private:
  std::optional<Playback> playback_;
  Tick at_ = 0;
  std::shared_ptr<const FieldSet> fields_;
};

}  // namespace ablate::app
