#pragma once

#include "engine/base/random.hpp"

namespace ablate {

/// How a hand differs from its intention while it places one needle. It is seeded, and a plain
/// value.
class HandError {
 public:
  enum class Support : std::uint8_t { none, bracket };

  HandError(std::uint64_t seed, Support support);

  /// Returns the point that the hand takes for that entry.
  [[nodiscard]] Vec3 entry_mm(const Vec3& meant_mm) const { return meant_mm + miss_mm_; }
  /// Returns the direction that the hand takes for that one. The bias stays the same, so aiming
  /// again does not remove it.
  [[nodiscard]] Vec3 aim(const Vec3& meant) const;
  /// Returns the direction after a turn by `meant_deg` towards a unit vector across it.
  [[nodiscard]] Vec3 turn(const Vec3& direction, const Vec3& towards, double meant_deg);
  /// Returns the direction after the hand has pushed that far. It wanders more in a hurry.
  [[nodiscard]] Vec3 wander(const Vec3& direction, double by_mm, double speed_mm_s);

 private:
  [[nodiscard]] Vec3 deviates();

  Random random_;
  Support support_;
  Vec3 bias_{};
  Vec3 miss_mm_{};
};

}  // namespace ablate
