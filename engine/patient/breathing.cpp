#include "engine/patient/breathing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ablate {
namespace {

constexpr double period_s = 4;
constexpr double excursion_mm = 15;
/// A hold can begin within this fraction of a cycle of end-expiration.
constexpr double pause_fraction = 0.08;
constexpr double recovery_per_held_s = 0.25;
constexpr double cough_mm = 18;

/// Returns sin^4(pi phase), which lingers at both extremes as breathing does.
double waveform(double phase) {
  return std::pow(std::sin(std::numbers::pi * phase), 4);
}

}  // namespace

void Breathing::hold() {
  if (state_ == State::free) state_ = State::about_to_hold;
}

void Breathing::release() {
  recovering_s_ = std::max(recovering_s_, recovery_per_held_s * std::exchange(held_s_, 0.0));
  state_ = State::free;
}

void Breathing::cough() {
  release();
  coughing_s_ = cough_s;
}

void Breathing::advance(double span_s) {
  coughing_s_ = std::max(coughing_s_ - span_s, 0.0);
  if (state_ == State::held) {
    held_s_ += span_s;
    if (held_s_ >= max_hold_s) release();
    return;
  }
  recovering_s_ = std::max(recovering_s_ - span_s, 0.0);
  phase_ = std::fmod(phase_ + span_s / period_s, 1.0);
  if (state_ == State::about_to_hold && recovering_s_ + coughing_s_ == 0 &&
      std::abs(phase_ - 0.5) > 0.5 - pause_fraction) {
    state_ = State::held;
    phase_ = 0;
  }
}

Motion Breathing::motion(const Anatomy& anatomy) const {
  if (!anatomy.is_patient()) return {};
  return Motion(
      {0, 0, cough_mm * waveform(coughing_s_ / cough_s) - excursion_mm * waveform(phase_)});
}

}  // namespace ablate
