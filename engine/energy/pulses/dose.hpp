#pragma once

#include <span>

#include "engine/energy/pulse_train.hpp"

// What pulses kill, and what is usually given.
namespace ablate {

inline constexpr double usual_v_cm = 1500;
inline constexpr double max_pulse_amps = 50;

/// Returns the field at which a full count of pulses kills that tissue.
[[nodiscard]] double lethal_v_cm(const Tissue& tissue, const Variation& variation);

/// Returns the dose after one more pulse whose field is `strength` times the lethal one. A dose of
/// 1 kills. n pulses give strength (n / 70)^0.3, and no number gives more than their strength. A
/// pulse shorter than 50 µs counts as that share of one. All this is assumed.
[[nodiscard]] float dose_after_pulse(float dose, float strength, double length_us);

/// A needle's index, and its bare tip.
struct PulseNeedle {
  std::size_t index = 0;
  Rod tip;
};

struct NeedlePair {
  glm::ivec2 indices{};
  PairGeometry geometry;

  /// Returns the volts for that ratio to the spacing, in steps of 10 and as far as the generator
  /// goes.
  [[nodiscard]] double volts(double v_cm) const;
};

/// Returns every pair of the needles.
[[nodiscard]] std::vector<NeedlePair> pairs_of(std::span<const PulseNeedle> needles);
/// Returns test pulses for each pair at a usual spacing, and then the full count for each.
[[nodiscard]] std::vector<PulseTrain> usual_trains(std::span<const PulseNeedle> needles);

}  // namespace ablate
