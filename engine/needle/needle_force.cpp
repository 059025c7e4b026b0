#include "engine/needle/needle_force.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr double slip_mm = 1.5;  ///< The travel over which friction builds up.
constexpr double creep_s = 1;
constexpr double cutting_step_mm = 0.05;
constexpr double friction_step_mm = 3;

/// Returns the tissue at a point, or null outside the anatomy.
const Tissue* tissue_at(const Problem& problem, const Vec3& point_mm) {
  if (!problem.anatomy.holds(point_mm)) return nullptr;
  return &problem.tissues[problem.anatomy.tissue_at(point_mm)];
}

/// Returns the force with which the tissue ahead of the tip pushes back on one needle.
double spring_n(const Problem& problem, const Vec3& ahead_mm, double tenting_mm) {
  const Tissue* ahead = tissue_at(problem, ahead_mm);
  if (ahead == nullptr) return 0;
  return (ahead->spring_n_mm + ahead->spring_n_mm2 * tenting_mm) * tenting_mm;
}

/// Adds the friction on each few millimetres of the shaft, at that share of sliding friction.
void add_friction(std::vector<PointLoad>& loads, const Problem& problem, const Probe& probe,
                  double grip) {
  const Vec3 per_newton = static_cast<double>(probe.model.needles) * probe.axis();
  const double length_mm = probe.model.shaft_mm;
  const int segments = static_cast<int>(std::ceil(length_mm / friction_step_mm));
  for (int segment = 0; segment < segments; ++segment) {
    const Vec3 at_mm = probe.path.behind_tip((segment + 0.5) / segments * length_mm).mm;
    if (const Tissue* tissue = tissue_at(problem, at_mm)) {
      loads.push_back({at_mm, grip * tissue->friction_n_mm * length_mm / segments * per_newton});
    }
  }
}

}  // namespace

double resistance_n(const Problem& problem, const Vec3& from_mm, const Vec3& to_mm) {
  const Tissue* here = tissue_at(problem, from_mm);
  const Tissue* ahead = tissue_at(problem, to_mm);
  if (ahead == nullptr) return 0;
  // Coming out of something tougher takes no new puncture.
  const bool enters = here != ahead &&
                      (here == nullptr || here->cutting_n <= ahead->cutting_n || ahead->is_blood());
  return enters ? std::max(ahead->puncture_n, ahead->cutting_n) : ahead->cutting_n;
}

double sliding_friction_n(const Problem& problem, const Probe& probe) {
  std::vector<PointLoad> loads;
  add_friction(loads, problem, probe, 1);
  return axial_force_n(loads, probe.axis());
}

double NeedleForce::grip_after(double grip, double hand_mm) {
  const double direction = hand_mm < 0 ? -1 : 1;
  return direction + (grip - direction) * std::exp(-std::abs(hand_mm) / slip_mm);
}

double NeedleForce::push(const Problem& problem, const Probe& probe, double hand_mm,
                         double room_mm) {
  grip_ = grip_after(grip_, hand_mm);
  tenting_mm_ += hand_mm;
  if (tenting_mm_ <= 0) {  // The tissue is slack, so the tip follows the hand back.
    const double back_mm = std::max(tenting_mm_, -room_mm);
    tenting_mm_ = 0;
    return back_mm;
  }

  double gained_mm = 0;
  while (hand_mm > 0 && gained_mm < room_mm) {
    const double step_mm = std::min({cutting_step_mm, room_mm - gained_mm, tenting_mm_});
    const Vec3 tip_mm = probe.tip_mm() + gained_mm * probe.axis();
    const Vec3 ahead_mm = tip_mm + step_mm * probe.axis();
    if (step_mm <= 0 ||
        spring_n(problem, ahead_mm, tenting_mm_) < resistance_n(problem, tip_mm, ahead_mm))
      break;
    gained_mm += step_mm;
    tenting_mm_ -= step_mm;
  }
  return gained_mm;
}

void NeedleForce::rest(double span_s) {
  constexpr double negligible = 1e-3;
  const double decay = std::exp(-span_s / creep_s);
  tenting_mm_ = tenting_mm_ > negligible ? tenting_mm_ * decay : 0;
  grip_ = std::abs(grip_) > negligible ? grip_ * decay : 0;
}

std::vector<PointLoad> NeedleForce::loads(const Problem& problem, const Probe& probe) const {
  if (tenting_mm_ == 0 && grip_ == 0) return {};
  const Vec3 per_newton = static_cast<double>(probe.model.needles) * probe.axis();
  const Vec3 ahead_mm = probe.tip_mm() + cutting_step_mm * probe.axis();
  std::vector<PointLoad> all{{ahead_mm, spring_n(problem, ahead_mm, tenting_mm_) * per_newton}};
  add_friction(all, problem, probe, grip_);
  return all;
}

double axial_force_n(const std::vector<PointLoad>& loads, const Vec3& axis) {
  double sum = 0;
  for (const PointLoad& load : loads) sum += glm::dot(load.force_n, axis);
  return sum;
}

}  // namespace ablate
