#include "engine/patient/breathing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/base/random.hpp"

namespace ablate {
namespace {

// Measured (PMC5978939): the liver's path for each millimetre towards the feet, and the share of
// the mean depth by which breaths differ within a session.
constexpr Vec3 liver_path{1.3 / 11.9, 3.8 / 11.9, -1};
constexpr double depth_spread = 4.3 / 11.9;

// All that follows is assumed.
constexpr double usual_period_s = 4;
constexpr double period_spread = 0.3;
constexpr double resting_spread_mm = 4;
constexpr double lower_edge_share = 0.6;  ///< Of the dome's displacement.
constexpr double rib_lift_share = 0.35;   ///< Of the liver's descent, at the front of the chest.
constexpr double classic_excursion_mm = 15;
/// A hold can begin within this fraction of a cycle of the end of a breath.
constexpr double pause_fraction = 0.08;
constexpr double recovery_per_held_s = 0.25;
constexpr double cough_mm = 18;

/// Returns sin^4(pi phase), which lingers at both extremes as breathing does.
double waveform(double phase) {
  return std::pow(std::sin(std::numbers::pi * phase), 4);
}

/// What sets one breath apart, each from -0.5 to 0.5.
struct Draw {
  Draw(const BreathPattern& pattern, std::uint32_t breath)
      : values(Random(std::uint64_t{pattern.seed} << 32 | breath).jitter(0.5)) {}

  [[nodiscard]] double depth() const { return values.x; }
  [[nodiscard]] double period() const { return values.y; }
  [[nodiscard]] double resting() const { return values.z; }

  Vec3 values;
};

/// Returns a stretch that grows along one axis, from `least_share` at `low_mm` to all at `high_mm`.
Stretch growing(const Vec3& shift_mm, int axis, double low_mm, double high_mm, double least_share) {
  Stretch stretch{.shift_mm = shift_mm, .least_share = least_share};
  constexpr double least_span_mm = 60;  // Keeps the map invertible for any liver.
  stretch.share_per_mm[axis] = (1 - least_share) / std::max(high_mm - low_mm, least_span_mm);
  stretch.share_at_origin = 1 - stretch.share_per_mm[axis] * high_mm;
  return stretch;
}

}  // namespace

void Breathing::hold(bool is_in_inspiration) {
  if (is_in_ != is_in_inspiration) release();
  is_in_ = is_in_inspiration;
  if (state_ == State::free) state_ = State::about_to_hold;
}

void Breathing::release() {
  recovering_s_ = std::max(recovering_s_, recovery_per_held_s * std::exchange(held_s_, 0.0));
  state_ = State::free;
}

void Breathing::cough() {
  if (control_.is_ventilated) return;
  release();
  coughing_s_ = cough_s;
}

double Breathing::period_s() const {
  if (!pattern_ || !pattern_->is_irregular || control_.is_ventilated) return usual_period_s;
  return usual_period_s * (1 + period_spread * Draw(*pattern_, breaths_).period());
}

void Breathing::advance(double span_s) {
  coughing_s_ = std::max(coughing_s_ - span_s, 0.0);
  if (state_ == State::held) {
    held_s_ += span_s;
    if (held_s_ >= control_.max_hold_s) release();
    return;
  }
  recovering_s_ = std::max(recovering_s_ - span_s, 0.0);
  const double before = std::exchange(phase_, std::fmod(phase_ + span_s / period_s(), 1.0));
  if (phase_ < before) ++breaths_;
  if (state_ != State::about_to_hold || recovering_s_ + coughing_s_ > 0) return;
  if (is_in_ ? before < 0.5 && phase_ >= 0.5 : std::abs(phase_ - 0.5) > 0.5 - pause_fraction) {
    state_ = State::held;
    if (!is_in_ && phase_ > 0.5) ++breaths_;
    phase_ = is_in_ ? 0.5 : 0;
  }
}

double Breathing::descent_mm(const BreathPattern& pattern) const {
  const double usual_mm = control_.depth_share * pattern.amplitude_mm;
  if (control_.is_ventilated) return usual_mm * waveform(phase_);
  const Draw present(pattern, breaths_);
  const double depth_mm = usual_mm * (1 + depth_spread * present.depth());
  const double resting = glm::mix(present.resting(), Draw(pattern, breaths_ + 1).resting(),
                                  glm::smoothstep(0.2, 0.8, phase_));
  return depth_mm * waveform(phase_) + (pattern.is_irregular ? resting_spread_mm * resting : 0);
}

Motion Breathing::motion(const Anatomy& anatomy) const {
  if (!anatomy.is_patient()) return {};
  const double jerk_mm = cough_mm * waveform(coughing_s_ / cough_s);
  if (!pattern_) return Motion({0, 0, jerk_mm - classic_excursion_mm * waveform(phase_)});

  const double middle_mm = descent_mm(*pattern_);
  if (middle_mm == 0 && jerk_mm == 0) return {};
  const Vec3 dome_mm = 2 / (1 + lower_edge_share) * middle_mm * liver_path + Vec3(0, 0, jerk_mm);
  const Box& liver = anatomy.organ->bounds();
  // The ribs turn about the spine, which lies just behind the liver.
  return {growing(dome_mm, 2, liver.low.z, liver.high.z, lower_edge_share),
          growing({0, 0, rib_lift_share * middle_mm}, 1, liver.low.y + 40, liver.high.y, 0)};
}

}  // namespace ablate
