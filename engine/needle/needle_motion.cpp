#include "engine/needle/needle_motion.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/error.hpp"
#include "engine/needle/bone_finder.hpp"

namespace ablate {
namespace {

// Assumed: how far the tip can be levered off its track, and the advance that makes a new track.
constexpr double sway_in_wall_mm = 14;
constexpr double sway_in_organs_mm = 3;
constexpr double new_track_mm = 15;

// Assumed, for a flexible needle: how far the hand can lever the hub from the track, the slant at
// which the tip still slides off a bone, and how long the hand stays on the hub.
constexpr double max_lever_deg = 25;
constexpr double glancing_deg = 40;
constexpr double grip_s = 1;
/// A tracked needle's tip creeps to where the real one is, through tissue that it has tented.
constexpr double creep_mm_s = 4;

/// Converts a path from the rest frame of one translation to that of another, keeping its position
/// on the table.
NeedlePath moved_between(NeedlePath path, const Motion& from, const Motion& to) {
  path.entry = to.to_rest(from.to_table(path.entry));
  path.tip = to.to_rest(from.to_table(path.tip));
  return path;
}

void require_steep(const Probe& probe, const Anatomy& anatomy, const Vec3& axis) {
  if (anatomy.is_patient() &&
      glm::dot(axis, anatomy.body.skin->normal(probe.entry_mm(), 2)) > -0.15) {
    throw InputError("the needle would lie flat on the skin; aim it into the body");
  }
}

constexpr const char* bone_in_the_way =
    "bone is in the way of the shaft; withdraw the needle first";

void pivot_rigid(Instrument& needle, const Problem& problem, const Motion& motion, Vec3 axis) {
  Probe& probe = needle.probe;
  const Anatomy& anatomy = problem.anatomy;
  const double depth_mm = probe.depth_mm();
  const double sway_mm =
      anatomy.is_patient() && !needle.caught ? sway_in_wall_mm : sway_in_organs_mm;
  const double off_mm = depth_mm * glm::distance(axis, needle.track_axis);
  needle.is_bound = off_mm > sway_mm;
  if (needle.is_bound) axis = glm::normalize(glm::mix(needle.track_axis, axis, sway_mm / off_mm));
  require_steep(probe, anatomy, axis);
  probe.path = {probe.path.entry, probe.path.entry + depth_mm * axis, axis};
  if (depth_mm < sway_in_wall_mm / 2) needle.track_axis = axis;

  const BoneFinder bone(problem, needle, motion, needle.caught.value_or(Motion()));
  if (bone.ahead(probe.advanced(-depth_mm), depth_mm - BoneFinder::step_mm))
    throw InputError(bone_in_the_way);
}

void pivot_flexible(Instrument& needle, FlexibleShaft& shaft, const Problem& problem,
                    const Motion& motion, Vec3 axis) {
  Probe& probe = needle.probe;
  if (shaft.depth_mm() > sway_in_wall_mm / 2) {
    const Vec3 chord = glm::normalize(probe.tip_mm() - probe.entry_mm());
    const Vec3 side = lateral(axis, chord);
    const double limit = glm::radians(max_lever_deg);
    needle.is_bound = glm::dot(axis, chord) < std::cos(limit);
    if (needle.is_bound && glm::length(side) < 1e-6)
      throw InputError("a needle cannot be turned round");
    if (needle.is_bound) axis = std::cos(limit) * chord + std::sin(limit) * glm::normalize(side);
  }
  require_steep(probe, problem.anatomy, axis);
  const BoneFinder bone(problem, needle, motion, needle.caught.value_or(Motion()));
  const int in_bone = bone.count_along(probe);
  shaft.turn_hand(probe, axis);
  needle.gripped_s = grip_s;
  if (bone.count_along(probe) > in_bone) throw InputError(bone_in_the_way);
}

/// Returns how far the hand moves in this tick.
double hand_step_mm(const Instrument& needle) {
  if (!needle.is_tracked) return std::copysign(needle.speed_mm_s * tick_s, needle.travel_mm);
  const double to_real_hand_mm = needle.travel_mm - needle.force.tenting_mm();
  return needle.travel_mm < 0 ? to_real_hand_mm : std::max(to_real_hand_mm, creep_mm_s * tick_s);
}

void meet_bone(Instrument& needle, const Problem& problem, const BoneFinder::Contact& contact) {
  move_along(needle, problem, contact.distance_mm);
  needle.force = {};
  const Vec3 at_mm = needle.probe.tip_mm();
  const double squareness = -glm::dot(contact.outward, needle.probe.axis());
  const bool is_glancing =
      contact.outward != Vec3() && std::abs(squareness) < std::sin(glm::radians(glancing_deg));
  if (is_glancing && needle.shaft && needle.shaft->glance_off(needle.probe, contact.outward)) {
    needle.travel_mm -= contact.distance_mm;
    needle.glanced_mm = at_mm;
    return;
  }
  needle.travel_mm = 0;
  needle.bone_mm = at_mm;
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
  const double length_mm = std::min(inside_mm, probe.model.shaft_mm);
  std::vector<Rod> bent;
  for (Rod& rod : rods) {
    const Vec3 offset_mm = lateral(rod.to - probe.tip_mm(), probe.axis());
    std::ranges::copy(probe.path.chain(offset_mm, length_mm, rod.radius), std::back_inserter(bent));
    rod.from = rod.to - length_mm * probe.axis();
  }
  return probe.path.is_bent() ? bent : rods;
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

void move_along(Instrument& needle, const Problem& problem, double by_mm) {
  if (needle.shaft) return needle.shaft->slide(needle.probe, problem, by_mm);
  needle.probe = needle.probe.advanced(by_mm);
}

void slide(Instrument& needle, const Problem& problem, const Motion& motion) {
  const double hand_mm = hand_step_mm(needle);
  const double reach_mm = std::min(hand_mm + needle.force.tenting_mm(), needle.travel_mm);
  needle.bone_mm.reset();
  needle.is_bound = false;
  needle.gripped_s = grip_s;
  // The first format looks for bone in the frame of the organs that have caught the needle.
  const bool is_true_frame = needle.shaft || !motion.is_translation();
  const BoneFinder bone(problem, needle, motion,
                        is_true_frame ? needle.caught.value_or(Motion()) : Motion());
  if (const auto contact = bone.ahead(needle.probe, reach_mm))
    return meet_bone(needle, problem, *contact);

  const double gained_mm =
      needle.force.push(problem, needle.probe, hand_mm, std::abs(needle.travel_mm));
  move_along(needle, problem, gained_mm);
  needle.travel_mm -= gained_mm;
  if (gained_mm <= 0) return;
  if (needle.shaft && needle.hand_error) {
    needle.shaft->turn_hand(needle.probe,
                            needle.hand_error->wander(needle.hand(), gained_mm, needle.speed_mm_s));
  } else if (needle.track_axis != needle.probe.axis()) {
    needle.track_axis = glm::normalize(
        glm::mix(needle.probe.axis(), needle.track_axis, std::exp(-gained_mm / new_track_mm)));
  }
}

void pivot(Instrument& needle, const Problem& problem, const Motion& motion,
           const Vec3& direction) {
  needle.bone_mm.reset();
  const Vec3 axis = glm::normalize(direction);
  if (needle.shaft) return pivot_flexible(needle, *needle.shaft, problem, motion, axis);
  pivot_rigid(needle, problem, motion, axis);
}

bool try_lever(Instrument& needle, const Problem& problem, const Motion& motion,
               const Vec3& direction) {
  Instrument turned = needle;
  try {
    pivot(turned, problem, motion, direction);
  } catch (const InputError&) {
    needle.is_bound = true;
    return false;
  }
  // A hand that stays beyond the limit must not go on levering.
  constexpr double least_turn = 0.01;
  if (turned.is_bound && glm::distance(turned.hand(), needle.hand()) < least_turn) return false;
  follow_breath(turned, problem.anatomy, motion);
  needle = std::move(turned);
  return true;
}

void follow_breath(Instrument& needle, const Anatomy& anatomy, const Motion& motion) {
  if (!anatomy.is_patient()) return;
  const auto is_among_organs = [&](const Vec3& point_mm) {
    return anatomy.body.cavity->level(point_mm) >= 0;
  };
  const Vec3 tip_mm = needle.probe.tip_mm();
  if (is_among_organs(tip_mm) == needle.caught.has_value()) return;
  const Motion before = needle.caught.value_or(Motion());
  if (needle.caught) {
    needle.caught.reset();
  } else {
    // A needle that a script placed was aimed at the organs at rest.
    const Motion here = needle.is_by_hand ? motion.around(TablePoint(tip_mm)) : Motion();
    // Behind, the organs draw away from the wall, and the tip has yet to reach them.
    if (!motion.is_translation() && !is_among_organs(here.to_rest(TablePoint(tip_mm)).mm)) return;
    needle.caught = here;
  }
  needle.probe.path = moved_between(needle.probe.path, before, needle.caught.value_or(Motion()));
  if (needle.shaft) needle.shaft->shift(needle.probe.tip_mm() - tip_mm);
}

}  // namespace ablate
