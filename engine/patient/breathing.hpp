#pragma once

#include <array>
#include <cstdint>
#include <tuple>

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/motion.hpp"

namespace ablate {

/// The breathing cycle, as a copyable value. Everything in the body cavity slides 15 mm towards the
/// feet and back every 4 s. At end-expiration the table frame and the rest frame coincide. All the
/// constants are assumed.
class Breathing {
 public:
  enum class State : std::uint8_t { free, about_to_hold, held };
  friend constexpr std::array<std::string_view, 3> enum_names(State /*state*/) {
    return {"free", "about-to-hold", "held"};
  }

  static constexpr double max_hold_s = 30;
  static constexpr double cough_s = 0.8;

  /// Requests a breath hold. It begins at the next end-expiration after the patient has recovered
  /// from the last hold.
  void hold();
  void release();
  /// Starts a cough: a jerk of the diaphragm, which also ends a hold.
  void cough();
  void advance(double span_s);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] double hold_left_s() const { return max_hold_s - held_s_; }
  /// Only a whole patient breathes; in any other case the motion is the identity.
  [[nodiscard]] Motion motion(const Anatomy& anatomy) const;

  friend void describe(auto& visit, Breathing& breathing) {
    visit("state", breathing.state_);
    visit("phase", breathing.phase_, fraction_range);
    visit("held_s", breathing.held_s_, Range{0, max_hold_s});
    visit("recovering_s", breathing.recovering_s_, Range{0, max_hold_s});
    visit("coughing_s", breathing.coughing_s_, Range{0, cough_s});
  }

 private:
  State state_ = State::free;
  double phase_ = 0;  ///< The fraction of the cycle, from 0 to 1.
  double held_s_ = 0;
  double recovering_s_ = 0;
  double coughing_s_ = 0;
};

}  // namespace ablate
