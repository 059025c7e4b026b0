#include "engine/link/local_force.hpp"

#include <algorithm>
#include <cmath>

#include "engine/needle/needle_force.hpp"

namespace ablate {
namespace {

constexpr double lookahead_mm = 30;
/// Poses come in steps, which the hand's position follows with this lag.
constexpr double lag_s = 0.008;
/// No device should be asked for more.
constexpr double max_force_n = 8;

}  // namespace

Surroundings::Surroundings(const ProbeStatus& needle, const Problem& problem)
    : line{needle.on_table.entry_mm(), needle.on_table.straightened().axis()},
      depth_mm(needle.probe.depth_mm()),
      hand_depth_mm(depth_mm + needle.tenting_mm),
      friction_n(sliding_friction_n(problem, needle.probe)),
      side_force_n(needle.side_force_n),
      is_tracked(needle.is_tracked) {
  const Probe& probe = needle.probe;
  const Anatomy& anatomy = problem.anatomy;
  // The free shaft is a cantilever, whose hub a turn moves by its length.
  const double free_mm = std::max(probe.model.shaft_mm - depth_mm, 30.0);
  side_n_radian =
      depth_mm > 0 ? 3 * probe.model.bending_stiffness_n_mm2() / (free_mm * free_mm) : 0;

  const double needles = probe.model.needles;
  for (int step = 0; step * step_mm < lookahead_mm; ++step) {
    const Vec3 from_mm = probe.tip_mm() + step * step_mm * probe.axis();
    const Vec3 to_mm = from_mm + step_mm * probe.axis();
    Layer& layer = ahead.emplace_back();
    if (!anatomy.holds(to_mm)) continue;
    const Tissue& tissue = problem.tissues[anatomy.tissue_at(to_mm)];
    const double resistance =
        tissue.role == Role::bone ? infinity : resistance_n(problem, from_mm, to_mm);
    layer = {needles * resistance, resistance > tissue.cutting_n, needles * tissue.spring_n_mm,
             needles * tissue.spring_n_mm2};
  }
}

FeltForce LocalForce::step(const Surroundings& tissue, const std::optional<Ray>& pose,
                           double span_s) {
  const Vec3& axis = tissue.line.direction;
  const double wanted_mm =
      pose ? glm::dot(pose->origin - tissue.line.origin, axis) : tissue.hand_depth_mm;
  const double share = span_s / (span_s + lag_s);
  const double before_mm = hand_mm_.value_or(wanted_mm);
  const double hand_mm = hand_mm_.emplace(std::lerp(before_mm, wanted_mm, share));
  grip_ = NeedleForce::grip_after(grip_, hand_mm - before_mm);
  lever_ = glm::mix(lever_, pose ? lateral(pose->direction, axis) : Vec3(), share);

  tip_mm_ = std::min(std::max(tip_mm_, tissue.depth_mm), hand_mm);
  const auto layer = [&]() -> const Surroundings::Layer& {
    const double steps = std::max(tip_mm_ - tissue.depth_mm, 0.0) / Surroundings::step_mm;
    return tissue.ahead[std::min(static_cast<std::size_t>(steps), tissue.ahead.size() - 1)];
  };
  const auto spring_n = [&] {
    const double tenting_mm = hand_mm - tip_mm_;
    return (layer().spring_n_mm + layer().spring_n_mm2 * tenting_mm) * tenting_mm;
  };
  constexpr double cutting_step_mm = 0.01;
  tip_mm_ = std::max(tip_mm_, hand_mm - lookahead_mm);
  while (tip_mm_ < hand_mm && spring_n() >= layer().resistance_n)
    tip_mm_ = std::min(tip_mm_ + cutting_step_mm, hand_mm);

  FeltForce felt{.friction_n = grip_ * tissue.friction_n};
  (layer().is_surface ? felt.capsule_n : felt.cutting_n) = spring_n();
  const Vec3 side_n = tissue.side_force_n + tissue.side_n_radian * lever_;
  felt.side_n = glm::length(side_n);
  felt.total_n = side_n - (spring_n() + felt.friction_n) * axis;
  felt.total_n /= std::max(glm::length(felt.total_n) / max_force_n, 1.0);
  return felt;
}

}  // namespace ablate
