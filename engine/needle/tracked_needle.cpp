#include "engine/needle/tracked_needle.hpp"

#include <algorithm>
#include <cmath>

#include "engine/needle/needle_motion.hpp"

namespace ablate {
namespace {

/// A needle at rest ignores less than this, along its shaft and across it at the tip. It is five
/// deviations of a jitter of 0.25 mm.
constexpr double play_mm = 1.25;
/// A needle that travels follows any change along its shaft that exceeds this.
constexpr double travelling_play_mm = 0.2;
/// Open tines hold a needle in place, and tear the liver if it is pulled back this far (assumed).
constexpr double dragging_mm = 20;
/// The entry of a needle whose line misses the patient is put this far ahead.
constexpr double far_mm = 1000;
/// The pose's own axis counts as much as this length between the entry and its tip.
constexpr double axis_weight_mm = 40;

/// Returns where the line, traced from far behind its origin, first meets tissue.
std::optional<Vec3> surface_along(const Ray& line, const Anatomy& anatomy) {
  if (anatomy.is_patient()) return anatomy.body.skin_along(line);
  const Ray from_afar{line.at(-2 * far_mm), line.direction};
  const std::optional<Chord> chord = anatomy.domain.chord(from_afar);
  return chord ? std::optional(from_afar.at(chord->enter)) : std::nullopt;
}

}  // namespace

std::optional<double> depth_of_pose_mm(const Ray& pose, const Anatomy& anatomy) {
  const bool is_inside =
      anatomy.is_patient() ? anatomy.holds(pose.origin) : anatomy.domain.contains(pose.origin);
  const std::optional<Vec3> entry_mm = is_inside ? surface_along(pose, anatomy) : std::nullopt;
  return entry_mm ? std::optional(glm::distance(*entry_mm, pose.origin)) : std::nullopt;
}

Instrument needle_at_pose(const ProbeModel& model, const Ray& pose, const Problem& problem) {
  constexpr double off_skin_mm = 0.01;
  const std::optional<Vec3> surface_mm = surface_along(pose, problem.anatomy);
  const double ahead_mm = surface_mm ? glm::dot(*surface_mm - pose.origin, pose.direction) : far_mm;
  const std::optional<double> depth_mm = depth_of_pose_mm(pose, problem.anatomy);
  // A tip that has passed beside or beyond the body has no entry.
  const RestPoint entry(pose.at(depth_mm || ahead_mm >= 0 ? ahead_mm : far_mm));
  const RestPoint tip = depth_mm ? entry - off_skin_mm * pose.direction : RestPoint(pose.origin);
  Instrument needle{
      .probe = {model, {entry, tip, pose.direction}}, .is_by_hand = true, .is_tracked = true};
  needle.shaft.emplace(needle.probe, problem);
  if (depth_mm && *depth_mm > play_mm && *depth_mm <= model.shaft_mm)
    needle.travel_mm = *depth_mm + off_skin_mm;
  return needle;
}

bool follow_pose(Instrument& needle, const Ray& pose, const Problem& problem,
                 const Motion& motion) {
  const Vec3 from_entry_mm = pose.origin - needle.in_wall(needle.probe.entry_mm()).mm;
  const double wanted_mm =
      std::clamp(glm::dot(from_entry_mm, pose.direction), -play_mm, needle.probe.model.shaft_mm);
  const double way_mm = wanted_mm - needle.depth_mm();
  if (needle.probe.has_tines_out()) {
    needle.is_bound = std::abs(way_mm) > 4 * play_mm;
    if (way_mm < -dragging_mm && needle.caught && !needle.tear_mm)
      needle.tear_mm = needle.probe.tip_mm();
    return false;
  }
  const bool travels =
      std::abs(way_mm - needle.travel_mm) > (needle.is_moving() ? travelling_play_mm : play_mm);
  // A needle that has met bone or metal does not try again until the hand has drawn back.
  const bool is_stopped = (needle.bone_mm || needle.blocked_by) && way_mm > 0;
  if (travels && !is_stopped) needle.travel_mm = way_mm;

  const Vec3 direction = glm::normalize(from_entry_mm + axis_weight_mm * pose.direction);
  const double arm_mm = std::max(needle.depth_mm(), axis_weight_mm);
  const bool turns = wanted_mm > 0 && arm_mm * glm::distance(direction, needle.hand()) > play_mm &&
                     try_lever(needle, problem, motion, direction);
  return turns || needle.is_moving();
}

}  // namespace ablate
