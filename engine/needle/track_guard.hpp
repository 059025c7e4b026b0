#pragma once

#include "engine/needle/instruments.hpp"

namespace ablate {

/// Ends track ablation before it burns the wall: at once when the electrode leaves the liver, and
/// after a short dwell at the capsule, which seals the hole there. It is a plain value.
class TrackGuard {
 public:
  /// Call it at each tick in which the needle burns its track.
  [[nodiscard]] bool must_end(const Instrument& needle, const Scenario& scenario);

 private:
  Tick at_capsule_ = 0;
};

/// Returns how far a probe can be withdrawn until its electrode is 2 mm from the capsule or, on the
/// bench, the edge of the tissue.
[[nodiscard]] double track_length_mm(const Probe& probe, const Anatomy& anatomy);

}  // namespace ablate
