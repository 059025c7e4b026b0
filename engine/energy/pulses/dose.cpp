#include "engine/energy/pulses/dose.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// Fitted to the zones of Ben-David et al. at 2250 V; docs/validation.md has the fit.
constexpr double fitted_lethal_v_cm = 540;
constexpr double full_count = 70;
constexpr double full_length_us = 50;
constexpr double count_exponent = 0.3;

}  // namespace

double lethal_v_cm(const Tissue& tissue, const Variation& variation) {
  // Cells that die sooner of heat are assumed to need fewer pulses in the same ratio.
  return tissue.lethal_v_cm.value_or(fitted_lethal_v_cm) *
         std::pow(variation.death_rate, -count_exponent);
}

float dose_after_pulse(float dose, float strength, double length_us) {
  if (dose >= strength) return dose;
  const double pulses = full_count * std::pow(dose / strength, 1 / count_exponent) +
                        std::min(length_us / full_length_us, 1.0);
  return strength *
         static_cast<float>(std::pow(std::min(pulses / full_count, 1.0), count_exponent));
}

double NeedlePair::volts(double v_cm) const {
  return std::clamp(10 * std::round(v_cm * geometry.spacing_mm / 100), PulseTrain::volts_range.min,
                    PulseTrain::volts_range.max);
}

std::vector<NeedlePair> pairs_of(std::span<const PulseNeedle> needles) {
  std::vector<NeedlePair> pairs;
  for (std::size_t first = 0; first < needles.size(); ++first) {
    for (const PulseNeedle& second : needles.subspan(first + 1)) {
      pairs.push_back(
          {{needles[first].index, second.index}, PairGeometry::of(needles[first].tip, second.tip)});
    }
  }
  return pairs;
}

std::vector<PulseTrain> usual_trains(std::span<const PulseNeedle> needles) {
  const std::vector<NeedlePair> pairs = pairs_of(needles);
  std::vector<PulseTrain> trains;
  for (const int count : {PulseTrain::test_count, PulseTrain().count}) {
    for (const NeedlePair& pair : pairs) {
      if (pair.geometry.spacing_error_mm() == 0)
        trains.push_back({.pair = pair.indices, .volts = pair.volts(usual_v_cm), .count = count});
    }
  }
  return trains;
}

}  // namespace ablate
