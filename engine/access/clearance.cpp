#include "engine/access/clearance.hpp"

#include <algorithm>
#include <numbers>

#include "engine/needle/handling_logger.hpp"

namespace ablate {
namespace {

constexpr double clearance_mm = 1;
/// The active part must begin this far inside the wall.
constexpr double wall_clearance_mm = 5;
constexpr double step_mm = 0.5;
/// This length of the shaft must stay outside the patient, as a grip.
constexpr double spare_shaft_mm = 15;

std::string obstacle_at(const Problem& problem, const Vec3& point_mm, bool is_no_touch) {
  const Region* region = problem.anatomy.region_at(point_mm);
  if (region == nullptr) return {};
  const Tissue& tissue = problem.tissues[region->tissue];
  if (is_no_touch && tissue.role == Role::tumour) return tissue.name;
  return tissue.is_at_risk || tissue.is_skeletal() || tissue.role == Role::wall_vessel ||
                 is_large_vessel(problem, *region, point_mm)
             ? tissue.name
             : "";
}

}  // namespace

std::vector<Vec3> approach_axes(const Anatomy& anatomy, int directions) {
  std::vector<Vec3> axes;

  for (int each = 0; each < directions; ++each) {
    const Vec3 axis = spread_direction(each, directions);
    if (!anatomy.is_patient() ||
        (glm::dot(axis, anatomy.body.down) > -0.35 && std::abs(axis.z) < 0.75))
      axes.push_back(axis);
  }
  return axes;
}

Vec3 entry_on_line_mm(const Anatomy& anatomy, const Vec3& through_mm, const Vec3& axis) {
  const Ray outward{through_mm, -axis};
  return outward.at(find_crossing(1500, 0, [&](double t) { return anatomy.holds(outward.at(t)); }));
}

std::string obstacle_to(const Problem& problem, const Probe& probe, bool is_no_touch) {
  if (!probe.is_within(problem.anatomy.domain.grown(-1))) return "edge of the tissue";
  const double length_mm = glm::distance(
      entry_on_line_mm(problem.anatomy, probe.zone_centre().mm, probe.axis()), probe.tip_mm());
  if (length_mm > probe.model.shaft_mm - spare_shaft_mm) return "needle's length";
  if (problem.anatomy.is_patient()) {
    const auto is_in_wall = [&](const Rod& tip) {
      return !problem.anatomy.body.space()->contains(tip.from - wall_clearance_mm * probe.axis());
    };
    if (std::ranges::any_of(probe.needle_tips(), is_in_wall)) return "body wall";
  }
  // Test each needle's centre line, and a ring of six lines around all the needles.
  std::vector<Vec3> lines;
  double radius_mm = 0;
  for (const Rod& needle : probe.needle_tips()) {
    lines.push_back(needle.to + (needle.radius + clearance_mm) * probe.axis());
    radius_mm =
        std::max(radius_mm,
                 glm::length(glm::cross(needle.to - probe.tip_mm(), probe.axis())) + needle.radius);
  }
  const std::size_t needles = lines.size();

  for (int each = 0; each < 6; ++each) {
    const double turn = std::numbers::pi * each / 3;
    lines.push_back(probe.tip_mm() + (radius_mm + clearance_mm) * around(probe.axis(), turn));
  }
  for (int step = 0; step * step_mm < length_mm; ++step) {
    for (const Vec3& start : std::span(lines).first(step % 3 == 0 ? lines.size() : needles)) {
      if (std::string found =
              obstacle_at(problem, start - step * step_mm * probe.axis(), is_no_touch);
          !found.empty())
        return found;
    }
  }
  for (const std::vector<Rod>& tine : probe.tines()) {
    for (const Rod& segment : tine) {
      if (std::string found = obstacle_at(problem, segment.to, is_no_touch); !found.empty())
        return found;
    }
  }
  return {};
}

}  // namespace ablate
