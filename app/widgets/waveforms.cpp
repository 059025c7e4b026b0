#include "app/widgets/waveforms.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ablate::app {
namespace {

double bell(double from_centre, double width) {
  return std::exp(-std::pow(from_centre / width, 2));
}

}  // namespace

/// It is a sum of bells for P, Q, R, S and T, which draw together in a fast beat.
double ecg(double beats, double beat_s) {
  struct Wave {
    double at_s, width_s, height;
  };
  constexpr std::array<Wave, 5> waves{{{-0.17, 0.03, 0.14},
                                       {-0.03, 0.012, -0.14},
                                       {0, 0.014, 1},
                                       {0.03, 0.012, -0.26},
                                       {0.25, 0.055, 0.28}}};
  const double haste = std::min(std::sqrt(beat_s / 0.8), 1.0);
  double sum = 0;
  for (const auto& [at_s, width_s, height] : waves)
    sum += height * bell(std::remainder(beats * beat_s - haste * at_s, beat_s), width_s);
  return sum;
}

double pleth(double beats) {
  return 0.9 * bell(std::remainder(beats - 0.35, 1), 0.11) +
         0.4 * bell(std::remainder(beats - 0.6, 1), 0.17);
}

}  // namespace ablate::app
