#pragma once

#include <array>
#include <cstdint>

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/motion.hpp"

namespace ablate {

/// How a patient breathes whose liver deforms, and whose breaths differ.
struct BreathPattern {
  static constexpr Range amplitude_range{0, 25};

  std::uint32_t seed = 0;
  /// From head to foot, in the middle of the liver. Patients have 5 to 17 mm (PMC5978939).
  double amplitude_mm = 11.9;
  /// If true, the period and the position at end-expiration also vary, and not only the depth.
  bool is_irregular = false;
};

void describe(auto& visit, BreathPattern& pattern) {
  visit("seed", pattern.seed);
  visit("amplitude_mm", pattern.amplitude_mm, BreathPattern::amplitude_range);
  visit("irregular", pattern.is_irregular);
}

/// The breathing cycle, as a copyable value. Without a pattern, as in scenario format 1, everything
/// in the body cavity slides 15 mm towards the feet and back every 4 s.
class Breathing {
 public:
  enum class State : std::uint8_t { free, about_to_hold, held };
  friend constexpr std::array<std::string_view, 3> enum_names(State /*state*/) {
    return {"free", "about-to-hold", "held"};
  }

  /// What an anaesthetic makes of the breath.
  struct Control {
    double depth_share = 1;
    double max_hold_s = 30;
    bool is_ventilated = false;  ///< All breaths are then alike, and the patient cannot cough.
  };

  static constexpr Range hold_range{0, 600};
  static constexpr double cough_s = 0.8;

  Breathing() = default;
  explicit Breathing(const std::optional<BreathPattern>& pattern) : pattern_(pattern) {}

  void set_irregular(bool is_irregular) {
    if (pattern_) pattern_->is_irregular = is_irregular;
  }
  void set_control(const Control& control) { control_ = control; }
  /// Requests a breath hold. It begins at the next end of a breath out, or in, after the patient
  /// has recovered from the last hold.
  void hold(bool is_in_inspiration = false);
  void release();
  /// Starts a cough: a jerk of the diaphragm, which also ends a hold.
  void cough();
  void advance(double span_s);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] bool holds_in_inspiration() const { return state_ != State::free && is_in_; }
  [[nodiscard]] double hold_left_s() const { return control_.max_hold_s - held_s_; }
  /// Only a whole patient breathes; in any other case the motion is the identity.
  [[nodiscard]] Motion motion(const Anatomy& anatomy) const;

  friend void describe(auto& visit, Breathing& breathing) {
    visit("state", breathing.state_);
    visit("phase", breathing.phase_, fraction_range);
    visit("held_s", breathing.held_s_, hold_range);
    visit("recovering_s", breathing.recovering_s_, hold_range);
    visit("coughing_s", breathing.coughing_s_, Range{0, cough_s});
    visit("pattern", breathing.pattern_);
    visit("breaths", breathing.breaths_, count_range);
    visit("in", breathing.is_in_);
    visit("depth_share", breathing.control_.depth_share, fraction_range);
    visit("max_hold_s", breathing.control_.max_hold_s, hold_range);
    visit("ventilated", breathing.control_.is_ventilated);
  }

 private:
  [[nodiscard]] double period_s() const;
  /// Returns how far the middle of the liver has moved towards the feet.
  [[nodiscard]] double descent_mm(const BreathPattern& pattern) const;

  std::optional<BreathPattern> pattern_;
  Control control_;
  State state_ = State::free;
  bool is_in_ = false;
  std::uint32_t breaths_ = 0;
  double phase_ = 0;  ///< The fraction of the cycle, from 0 to 1.
  double held_s_ = 0;
  double recovering_s_ = 0;
  double coughing_s_ = 0;
};

}  // namespace ablate
