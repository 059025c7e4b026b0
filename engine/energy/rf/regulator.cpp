#include "engine/energy/rf/regulator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/physics/problem.hpp"

namespace ablate {
namespace {

constexpr double rolloff_rise_ohm = 20;
constexpr double track_c = 80;

double seconds(std::int64_t ticks) {
  return static_cast<double>(ticks) / ticks_per_s;
}

}  // namespace

Regulator::Regulator(const Setting& setting, const Sensed& at_start)
    : setting_(setting),
      baseline_ohm_(at_start.impedance_ohm),
      first_tip_c_(at_start.tip_c),
      watts_(setting.watts) {}

double Regulator::elapsed_s() const {
  return seconds(now_);
}

bool Regulator::is_finished() const {
  return (setting_.timer_s && elapsed_s() >= *setting_.timer_s - 0.5 * tick_s) ||
         (setting_.mode == Mode::stepped && rolloffs_ == 2);
}

double Regulator::advance(const Sensed& sensed, bool has_turn) {
  double watts = 0;
  if (has_turn && !is_resting()) {
    switch (setting_.mode) {
      case Mode::power:
        watch_impedance(sensed.impedance_ohm);
        watts = watts_;
        break;
      case Mode::pulsed:
        watts = pulsed(sensed.impedance_ohm);
        break;
      case Mode::stepped:
        watts = stepped(sensed.impedance_ohm);
        break;
      case Mode::temperature:
        watch_impedance(sensed.impedance_ohm);
        watts = hold_tip(sensed.tip_c, setting_.target_c);
        break;
      case Mode::track:
        watts = hold_tip(sensed.tip_c, track_c);
        break;
      case Mode::freeze:
        break;
    }
  }
  ++now_;
  return watts;
}

void Regulator::rest(double span_s) {
  ++rolloffs_;
  burst_began_ = now_ + std::lround(span_s * ticks_per_s);
}

/// Counts roll-offs in the modes that do not answer them.
void Regulator::watch_impedance(double impedance_ohm) {
  const double limit_ohm = baseline_ohm_ + (is_high_ ? 0.5 : 1) * rolloff_rise_ohm;
  const bool was_high = std::exchange(is_high_, impedance_ohm > limit_ohm);
  if (is_high_ && !was_high) ++rolloffs_;
}

double Regulator::pulsed(double impedance_ohm) {
  constexpr double ramp_s = 60;
  constexpr double pause_s = 15;
  constexpr double short_burst_s = 10;
  if (impedance_ohm <= baseline_ohm_ + rolloff_rise_ohm) {
    return watts_ * std::min((elapsed_s() + 0.5 * tick_s) / ramp_s, 1.0);
  }
  if (seconds(now_ - burst_began_) < short_burst_s) watts_ *= 0.9;
  rest(pause_s);
  return 0;
}

double Regulator::stepped(double impedance_ohm) {
  constexpr double step_w = 10;
  constexpr double step_s = 30;
  const double steps = std::floor(seconds(now_ - burst_began_) / step_s);
  const double watts = std::min(watts_ + step_w * steps, max_watts);
  if (impedance_ohm < 3 * baseline_ohm_) return watts;
  watts_ = 0.7 * watts;
  rest(step_s);
  return 0;
}

/// A PI controller. Its set point rises at a finite rate, or the hottest spot would boil before the
/// thermocouples had caught up.
double Regulator::hold_tip(double tip_c, double target_c) {
  constexpr double rise_k_s = 8;
  constexpr double proportional_w_k = 2;
  constexpr double integral_w_k_s = 0.6;
  const double error_k = std::min(target_c, first_tip_c_ + rise_k_s * elapsed_s()) - tip_c;
  const double asked = proportional_w_k * error_k + integral_w_;
  if ((asked < watts_ || error_k < 0) && (!is_high_ || error_k < 0)) {
    integral_w_ = std::max(integral_w_ + integral_w_k_s * error_k * tick_s, 0.0);
  }
  return std::clamp(asked, 0.0, watts_);
}

}  // namespace ablate
