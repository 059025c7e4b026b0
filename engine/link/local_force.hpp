#pragma once

#include "engine/procedure/status.hpp"

namespace ablate {

/// The force on the hand, and the sizes of its parts.
struct FeltForce {
  Vec3 total_n{};        ///< In table coordinates.
  double capsule_n = 0;  ///< Of a surface that the tip is tenting.
  double cutting_n = 0;
  double friction_n = 0;
  double side_n = 0;
};

/// What one tick knows of the tissue round a needle. It is enough to give the force for some
/// centimetres of travel without the anatomy.
struct Surroundings {
  static constexpr double step_mm = 0.25;
  struct Layer {
    double resistance_n = 0;
    bool is_surface = false;
    double spring_n_mm = 0;
    double spring_n_mm2 = 0;
  };

  Surroundings(const ProbeStatus& needle, const Problem& problem);

  Ray line;  ///< From the entry, as the hand holds the needle, in table coordinates.
  double depth_mm;
  double hand_depth_mm;  ///< Exceeds the tip's depth by what the tip has tented.
  std::vector<Layer> ahead;
  double friction_n = 0;
  Vec3 side_force_n;
  double side_n_radian;
  bool is_tracked;
};

/// Follows the law of `NeedleForce` in steps much shorter than a tick. It changes no simulation.
class LocalForce {
 public:
  /// `pose` is the real needle's tip and axis. Without it, the hand is where the tick had it.
  FeltForce step(const Surroundings& tissue, const std::optional<Ray>& pose, double span_s);

 private:
  std::optional<double> hand_mm_;
  double tip_mm_ = 0;
  double grip_ = 0;
  Vec3 lever_{};
};

}  // namespace ablate
