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

/// Returns how far the probe can advance before one of its needles enters bone, or nullopt if it
/// can advance by all of `reach_mm`.
std::optional<double> distance_to_bone_mm(const Problem& problem, const Probe& probe,
                                          double reach_mm) {
  const TissueId bone = tissue_id(problem.tissues, Role::bone);
  const auto is_bone = [&](const Vec3& point) {
    return problem.anatomy.holds(point) && problem.anatomy.tissue_at(point) == bone;
  };
  const std::vector<Rod> needles = probe.needle_tips();
  for (int step = 0; step * step_mm < reach_mm; ++step) {
    for (const Rod& tip : needles) {
      const Vec3 point = tip.to + (tip.radius + step * step_mm) * probe.axis();
      if (!is_bone(point) && is_bone(point + step_mm * probe.axis())) return step * step_mm;
    }
  }
  return std::nullopt;
}

/// Converts a path from the rest frame of one motion to that of another, keeping its position on
/// the table.
NeedlePath moved_between(const NeedlePath& path, const Motion& from, const Motion& to) {
  return {to.to_rest(from.to_table(path.entry)), to.to_rest(from.to_table(path.tip)), path.axis};
}

/// Returns the parts of a probe's needles that no other needle can pass through.
std::vector<Rod> solid_rods(const Probe& probe, const Scenario& scenario) {
  const Anatomy& anatomy = scenario.problem.anatomy;
  if (!anatomy.holds(probe.tip_mm())) return {};
  std::vector<Rod> rods = probe.needle_tips();
  if (scenario.format < 2) return rods;
  const Ray outward{probe.tip_mm(), -probe.axis()};
  const double inside_mm = anatomy.is_patient()
                               ? probe.depth_mm()
                               : anatomy.domain.chord(outward).value_or(Chord()).leave;
  for (Rod& rod : rods)
    rod.from = rod.to - std::min(inside_mm, probe.model.shaft_mm) * probe.axis();
  return rods;
}

}  // namespace

bool collides(const Probe& one, const Probe& other, const Scenario& scenario) {
  constexpr double tolerance_mm = 0.05;
  const std::vector<Rod> others = solid_rods(other, scenario);
  return std::ranges::any_of(solid_rods(one, scenario), [&](const Rod& own) {
    return std::ranges::any_of(others,
                               [&](const Rod& rod) { return own.gap(rod) < -tolerance_mm; });
  });
}

Probe entering_at_skin(Probe probe, const Anatomy& anatomy) {
  if (!anatomy.is_patient()) return probe;
  const std::optional<Vec3> skin_mm = anatomy.body.skin_along({probe.tip_mm(), probe.axis()});
  if (!skin_mm) throw InputError("the needle's line misses the patient; aim it at the body");
  probe.path.entry = RestPoint(*skin_mm - 1e-3 * probe.axis());
  return probe;
}

void slide(Instrument& needle, const Problem& problem) {
  const double hand_mm = std::copysign(needle.speed_mm_s * tick_s, needle.travel_mm);
  const double reach_mm = std::min(hand_mm + needle.force.tenting_mm(), needle.travel_mm);
  needle.bone_mm.reset();
  needle.is_bound = false;
  if (const auto distance_mm = distance_to_bone_mm(problem, needle.probe, reach_mm)) {
    needle.probe = needle.probe.advanced(*distance_mm);
    needle.force = {};
    needle.travel_mm = 0;
    needle.bone_mm = needle.probe.tip_mm();
    return;
  }
  const double gained_mm =
      needle.force.push(problem, needle.probe, hand_mm, std::abs(needle.travel_mm));
  needle.probe = needle.probe.advanced(gained_mm);
  needle.travel_mm -= gained_mm;
  if (gained_mm > 0 && needle.track_axis != needle.probe.axis()) {
    needle.track_axis = glm::normalize(
        glm::mix(needle.probe.axis(), needle.track_axis, std::exp(-gained_mm / new_track_mm)));
  }
}

void pivot(Instrument& needle, const Problem& problem, const Vec3& direction) {
  Probe& probe = needle.probe;
  const Anatomy& anatomy = problem.anatomy;
  const double depth_mm = probe.depth_mm();
  const double sway_mm =
      anatomy.is_patient() && !needle.caught ? sway_in_wall_mm : sway_in_organs_mm;
  Vec3 axis = glm::normalize(direction);
  const double off_mm = depth_mm * glm::distance(axis, needle.track_axis);
  needle.is_bound = off_mm > sway_mm;
  if (needle.is_bound) axis = glm::normalize(glm::mix(needle.track_axis, axis, sway_mm / off_mm));
  if (anatomy.is_patient() &&
      glm::dot(axis, anatomy.body.skin->normal(probe.entry_mm(), 2)) > -0.15) {
    throw InputError("the needle would lie flat on the skin; aim it into the body");
  }
  probe.path = {probe.path.entry, probe.path.entry + depth_mm * axis, axis};
  if (depth_mm < sway_in_wall_mm / 2) needle.track_axis = axis;
  needle.bone_mm.reset();

  Probe at_skin = probe.advanced(-depth_mm);
  at_skin.path = moved_between(at_skin.path, needle.caught.value_or(Motion()), Motion());
  if (distance_to_bone_mm(problem, at_skin, depth_mm - step_mm)) {
    throw InputError("bone is in the way of the shaft; withdraw the needle first");
  }
}

void follow_breath(Instrument& needle, const Anatomy& anatomy, const Motion& motion) {
  if (!anatomy.is_patient()) return;
  const bool is_among_organs = anatomy.body.cavity->level(needle.probe.tip_mm()) >= 0;
  if (is_among_organs == needle.caught.has_value()) return;
  const Motion before = needle.caught.value_or(Motion());
  needle.caught.reset();
  // A needle that a script placed was aimed at the organs at rest.
  if (is_among_organs) needle.caught = needle.is_by_hand ? motion : Motion();
  needle.probe.path = moved_between(needle.probe.path, before, needle.caught.value_or(Motion()));
}

}  // namespace ablate
