#pragma once

#include "engine/devices/probe.hpp"
#include "engine/physics/stress_solver.hpp"

namespace ablate {

/// The forces between a needle and the tissue, along its axis. Every constant is assumed.
///
/// Tissue ahead of the tip gives like a spring. The tip only gains on it while the spring's force
/// exceeds what cutting needs, or at the border of a tissue what puncturing needs: so a surface
/// tents, then gives way. The shaft rubs in proportion to its length in each tissue.
class NeedleForce {
 public:
  /// The hand moves the needle by `hand_mm`. Returns how far the tip gets through the tissue, at
  /// most `room_mm` either way.
  double push(const Problem& problem, const Probe& probe, double hand_mm, double room_mm);
  /// The hand is still, and the tissue creeps back.
  void rest(double span_s);

  /// How far the tip has pushed the tissue ahead of it.
  [[nodiscard]] double tenting_mm() const { return tenting_mm_; }
  /// What the needle does to the tissue.
  [[nodiscard]] std::vector<PointLoad> loads(const Problem& problem, const Probe& probe) const;

 private:
  double tenting_mm_ = 0;
  double grip_ = 0;  ///< The share of sliding friction that has built up, from -1 to 1.
};

/// The sum of the loads along that axis.
[[nodiscard]] double axial_force_n(const std::vector<PointLoad>& loads, const Vec3& axis);

}  // namespace ablate
