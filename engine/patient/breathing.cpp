#include "engine/patient/breathing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ablate {
namespace {

constexpr double period_s = 4;
constexpr double excursion_mm = 15;
constexpr double pause_share = 0.08;  ///< Of the cycle, either side of its end.
constexpr double recovery_a_second_held = 0.25;
constexpr double cough_mm = 18;

/// sin^4, which lingers at both its ends as a breath does.
double swell(double share) {
  return std::pow(std::sin(std::numbers::pi * share), 4);
}

}  // namespace

void Breathing::hold() {
  if (state_ == State::free) state_ = State::about_to_hold;
}

void Breathing::release() {
  recovering_s_ = std::max(recovering_s_, recovery_a_second_held * std::exchange(held_s_, 0.0));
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
    if (held_s_ >= longest_hold_s) release();
    return;
  }
  recovering_s_ = std::max(recovering_s_ - span_s, 0.0);
  phase_ = std::fmod(phase_ + span_s / period_s, 1.0);
  if (state_ == State::about_to_hold && recovering_s_ + coughing_s_ == 0 &&
      std::abs(phase_ - 0.5) > 0.5 - pause_share) {
    state_ = State::held;
    phase_ = 0;
  }
}

Motion Breathing::motion(const Anatomy& anatomy) const {
  if (!anatomy.is_patient()) return {};
  return Motion({0, 0, cough_mm * swell(coughing_s_ / cough_s) - excursion_mm * swell(phase_)});
}

}  // namespace ablate
