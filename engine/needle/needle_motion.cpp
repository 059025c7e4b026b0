#include "engine/needle/needle_motion.hpp"

#include <algorithm>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

// Assumed: how far the tip can be levered off its track, and the advance that makes a new track.
constexpr double sway_in_wall_mm = 14;
constexpr double sway_in_organs_mm = 3;
constexpr double new_track_mm = 15;

constexpr double step_mm = 0.25;

/// How far any of its needles can go on before it enters bone, if that is less than `reach_mm`.
std::optional<double> way_to_bone_mm(const Problem& problem, const Probe& probe, double reach_mm) {
  const TissueId bone = tissue_id(problem.tissues, "bone");
  const auto is_bone = [&](const Vec3& point) {
    return problem.anatomy.holds(point) && problem.anatomy.tissue_at(point) == bone;
  };
  const std::vector<Rod> needles = probe.needle_tips();
  for (int step = 0; step * step_mm < reach_mm; ++step) {
    for (const Rod& needle : needles) {
      const Vec3 point = needle.to + (needle.radius + step * step_mm) * probe.axis;
      if (!is_bone(point) && is_bone(point + step_mm * probe.axis)) return step * step_mm;
    }
  }
  return std::nullopt;
}

}  // namespace

Probe entering_at_skin(Probe probe, const Anatomy& anatomy) {
  if (!anatomy.body) return probe;
  const std::optional<Vec3> skin_mm = anatomy.body->skin_along({probe.tip_mm, probe.axis});
  if (!skin_mm) throw InputError("the needle's line misses the patient; aim it at the body");
  probe.entry_mm = *skin_mm - 1e-3 * probe.axis;
  return probe;
}

void slide(Instrument& held, const Problem& problem) {
  const double hand_mm = std::copysign(held.speed_mm_s * tick_s, held.travel_mm);
  const double reach_mm = std::min(hand_mm + held.force.tenting_mm(), held.travel_mm);
  held.bone_mm.reset();
  held.is_bound = false;
  if (const auto way_mm = way_to_bone_mm(problem, held.probe, reach_mm)) {
    held.probe = held.probe.advanced(*way_mm);
    held.force = {};
    held.travel_mm = 0;
    held.bone_mm = held.probe.tip_mm;
    return;
  }
  const double gained_mm = held.force.push(problem, held.probe, hand_mm, std::abs(held.travel_mm));
  held.probe = held.probe.advanced(gained_mm);
  held.travel_mm -= gained_mm;
  if (gained_mm > 0 && held.track_axis != held.probe.axis) {
    held.track_axis = glm::normalize(
        glm::mix(held.probe.axis, held.track_axis, std::exp(-gained_mm / new_track_mm)));
  }
}

void steer(Instrument& held, const Problem& problem, const Vec3& direction) {
  Probe& probe = held.probe;
  const std::optional<Body>& body = problem.anatomy.body;
  const double depth_mm = probe.depth_mm();
  const double sway_mm = body && !held.caught_mm ? sway_in_wall_mm : sway_in_organs_mm;
  Vec3 axis = glm::normalize(direction);
  const double off_mm = depth_mm * glm::distance(axis, held.track_axis);
  held.is_bound = off_mm > sway_mm;
  if (held.is_bound) axis = glm::normalize(glm::mix(held.track_axis, axis, sway_mm / off_mm));
  if (body && glm::dot(axis, body->skin->normal(probe.entry_mm, 2)) > -0.15) {
    throw InputError("the needle would lie flat on the skin; aim it into the body");
  }
  probe.axis = axis;
  probe.tip_mm = probe.entry_mm + depth_mm * axis;
  if (depth_mm < sway_in_wall_mm / 2) held.track_axis = axis;
  held.bone_mm.reset();

  Probe at_skin = probe.advanced(-depth_mm);
  at_skin.tip_mm += held.caught_mm.value_or(Vec3{});
  if (way_to_bone_mm(problem, at_skin, depth_mm - step_mm)) {
    throw InputError("bone is in the way of the shaft; withdraw the needle first");
  }
}

void follow_breath(Instrument& held, const Anatomy& anatomy, const Vec3& breath_mm) {
  if (!anatomy.body) return;
  const bool is_among_organs = anatomy.body->cavity->level(held.probe.tip_mm) >= 0;
  if (is_among_organs == held.caught_mm.has_value()) return;
  const Vec3 caught_mm = held.is_by_hand ? breath_mm : Vec3{};
  const Vec3 jump_mm = held.caught_mm.value_or(-caught_mm);
  held.caught_mm = is_among_organs ? std::optional(caught_mm) : std::nullopt;
  held.probe.tip_mm += jump_mm;
  held.probe.entry_mm += jump_mm;
}

}  // namespace ablate
