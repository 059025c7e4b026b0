#pragma once

#include "engine/devices/probe.hpp"
#include "engine/physics/stress_solver.hpp"

namespace ablate {

/// The forces between a needle and the tissue, along its axis.
///
/// Tissue ahead of the tip deflects like a spring. The tip advances through it only while the
/// spring's force exceeds the cutting force or, at the border of a tissue, the puncture force. A
/// surface therefore tents, then gives way. Friction is proportional to the shaft's length in each
/// tissue.
class NeedleForce {
 public:
  /// Moves the hand by `hand_mm`. Returns how far the tip moves through the tissue, which is at
  /// most `room_mm` in either direction.
  double push(const Problem& problem, const Probe& probe, double hand_mm, double room_mm);
  /// Lets the tissue creep back while the hand is still.
  void rest(double span_s);

  /// Returns the share of sliding friction after the hand has moved that far.
  [[nodiscard]] static double grip_after(double grip, double hand_mm);

  /// Returns how far the tip has pushed the tissue ahead of it.
  [[nodiscard]] double tenting_mm() const { return tenting_mm_; }
  /// Returns the forces that the needle exerts on the tissue.
  [[nodiscard]] std::vector<PointLoad> loads(const Problem& problem, const Probe& probe) const;

 private:
  double tenting_mm_ = 0;
  double grip_ = 0;  ///< The signed fraction of sliding friction that has built up, from -1 to 1.
};

/// Returns the force that one needle's tip needs for that small step.
[[nodiscard]] double resistance_n(const Problem& problem, const Vec3& from_mm, const Vec3& to_mm);

/// Returns the friction on a probe that slides.
[[nodiscard]] double sliding_friction_n(const Problem& problem, const Probe& probe);

/// Returns the sum of the loads' components along that axis.
[[nodiscard]] double axial_force_n(const std::vector<PointLoad>& loads, const Vec3& axis);

}  // namespace ablate
