#pragma once

#include <cstdint>
#include <tuple>

#include "engine/base/geometry.hpp"

namespace ablate {

/// The breath, tick by tick: all in the body's cavity slides 15 mm towards the feet and back every
/// 4 s. At the end of a breath out, the table's coordinates are those at rest. Every constant is
/// assumed. A plain value.
class Breathing {
 public:
  enum class State : std::uint8_t { free, about_to_hold, held };
  static constexpr double longest_hold_s = 30;

  /// The hold begins at the end of the next breath out, once the patient has recovered from the
  /// last one.
  void hold();
  void release();
  /// A jerk of the diaphragm, which also ends a hold.
  void cough();
  void advance(double span_s);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] double hold_left_s() const { return longest_hold_s - held_s_; }
  /// From rest to the table.
  [[nodiscard]] Vec3 shift_mm() const;
  /// Whether a breath could be in this state, which may have come from a file.
  [[nodiscard]] bool is_sound() const;

 private:
  State state_ = State::free;
  double phase_ = 0;  ///< Of the cycle, from 0 to 1.
  double held_s_ = 0;
  double recovering_s_ = 0;
  double coughing_s_ = 0;

  /// As a replay stores it.
  friend auto members(Breathing& a) {
    return std::tie(a.state_, a.phase_, a.held_s_, a.recovering_s_, a.coughing_s_);
  }
};

}  // namespace ablate
