#include "engine/energy/rf/regulator.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace ablate {
namespace {

constexpr double rolloff_rise_ohm = 20;
/// At this multiple of the impedance at the start, the tissue round the electrode has dried.
constexpr double soaring_ratio = 3;

}  // namespace

const std::vector<Regulator::Programme>& Regulator::programmes() {
  static const std::vector<Programme> all{
      {.mode = {.name = "power",
                .title = "Power",
                .summary = "Constant power",
                .default_watts = 50,
                .default_timer_s = 720,
                .needs_watts = true,
                .cools = true},
       .law = &Regulator::constant_power},
      {.mode = {.name = "pulsed",
                .title = "Pulsed",
                .summary = "Ramps up over a minute, and rests 15 s after each roll-off",
                .default_watts = 200,
                .default_timer_s = 720,
                .cools = true},
       .law = &Regulator::pulsed,
       .rests = true},
      {.mode = {.name = "stepped",
                .title = "Stepped",
                .summary = "10 W more every 30 s; ends at the second roll-off",
                .default_watts = 30,
                .cools = true},
       .law = &Regulator::stepped,
       .rests = true,
       .last_rolloff = 2},
      {.mode = {.name = "temperature",
                .title = "Temperature",
                .summary = "Holds the thermocouples at the target, without coolant",
                .default_watts = 150,
                .default_timer_s = 600,
                .has_target = true},
       .law = &Regulator::hold_target},
      {.mode = {.name = "track",
                .title = "Track",
                .summary = "Keeps the tip hot while you withdraw the needle",
                .hint = "Burning the track. Press W to withdraw the needle slowly.",
                .default_watts = 60,
                .seals_track = true},
       .law = &Regulator::seal_track}};
  return all;
}

std::vector<Mode> Regulator::modes() {
  std::vector<Mode> all;
  for (const Programme& programme : programmes())
    all.emplace_back(programme.mode).can_switch = !programme.mode.seals_track;
  return all;
}

Regulator::Regulator(Setting setting, const Measurement& first, const GeneratorRules& rules,
                     double fresh_ohm)
    : setting_(std::move(setting)),
      baseline_ohm_(first.impedance_ohm),
      soaring_ohm_(soaring_ratio * std::min(baseline_ohm_, fresh_ohm)),
      first_tip_c_(first.tip_c),
      track_c_(rules.track_c),
      watts_(setting_.watts) {
  const auto found = std::ranges::find_if(
      programmes(), [&](const Programme& each) { return each.mode.name == setting_.mode; });
  if (found == programmes().end()) throw std::logic_error("RF has no mode " + setting_.mode);
  programme_ = &*found;
}

bool Regulator::is_finished() const {
  return setting_.is_over(now_) || rolloffs_ == programme_->last_rolloff;
}

double Regulator::advance(const Measurement& measured, bool has_turn) {
  double watts = has_turn && !is_resting() ? (this->*programme_->law)(measured) : 0;
  if (watts > 0 && measured.impedance_ohm >= soaring_ohm_) {
    cut_back();
    watts = 0;
  }
  if (watts > 0) last_watts_ = watts;
  ++now_;
  return watts;
}

/// Protects in the modes that have no rule of their own for dried tissue, which would char.
void Regulator::cut_back() {
  constexpr double pause_s = 15;
  constexpr double kept_share = 0.7;
  if (last_watts_ > 0) watts_ *= kept_share;
  last_watts_ = integral_w_ = 0;
  burst_began_ = now_ + to_ticks(pause_s);
}

void Regulator::rest(double span_s) {
  ++rolloffs_;
  burst_began_ = now_ + to_ticks(span_s);
}

/// Counts roll-offs, with hysteresis, in the modes that do not rest after them.
void Regulator::count_rolloffs(double impedance_ohm) {
  const bool was_high = is_impedance_high_;
  is_impedance_high_ = impedance_ohm > baseline_ohm_ + (was_high ? 0.5 : 1) * rolloff_rise_ohm;
  if (is_impedance_high_ && !was_high) ++rolloffs_;
}

double Regulator::constant_power(const Measurement& measured) {
  count_rolloffs(measured.impedance_ohm);
  return watts_;
}

double Regulator::pulsed(const Measurement& measured) {
  constexpr double ramp_s = 60;
  constexpr double pause_s = 15;
  constexpr double short_burst_s = 10;
  if (measured.impedance_ohm <= baseline_ohm_ + rolloff_rise_ohm) {
    return watts_ * std::min((to_seconds(now_) + 0.5 * tick_s) / ramp_s, 1.0);
  }
  // A failed pump explains a short burst, and the power would stay too low after its restart.
  if (to_seconds(now_ - burst_began_) < short_burst_s && !measured.is_pump_broken) watts_ *= 0.9;
  rest(pause_s);
  return 0;
}

double Regulator::stepped(const Measurement& measured) {
  constexpr double step_w = 10;
  constexpr double step_s = 30;
  const double steps = std::floor(to_seconds(now_ - burst_began_) / step_s);
  const double watts = std::min(watts_ + step_w * steps, Setting::max_watts);
  if (measured.impedance_ohm < soaring_ohm_) return watts;
  watts_ = 0.7 * watts;
  rest(step_s);
  return 0;
}

double Regulator::hold_target(const Measurement& measured) {
  count_rolloffs(measured.impedance_ohm);
  return hold_tip(measured.tip_c, setting_.target_c);
}

double Regulator::seal_track(const Measurement& measured) {
  return hold_tip(measured.tip_c, track_c_);
}

/// A PI controller. Its set point rises at a finite rate, or the hottest spot would boil before the
/// thermocouples had caught up.
double Regulator::hold_tip(double tip_c, double target_c) {
  constexpr double rise_k_s = 8;
  constexpr double proportional_w_k = 2;
  constexpr double integral_w_k_s = 0.6;
  const double error_k = std::min(target_c, first_tip_c_ + rise_k_s * to_seconds(now_)) - tip_c;
  const double asked = proportional_w_k * error_k + integral_w_;
  // The integral does not grow while the power is at its limit or the tissue has dried.
  if (error_k < 0 || (asked < watts_ && !is_impedance_high_)) {
    integral_w_ = std::max(integral_w_ + integral_w_k_s * error_k * tick_s, 0.0);
  }
  return std::clamp(asked, 0.0, watts_);
}

}  // namespace ablate
