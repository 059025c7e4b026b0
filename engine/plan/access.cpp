#include "engine/plan/access.hpp"

#include <algorithm>
#include <numbers>

#include "engine/base/parallel.hpp"
#include "engine/needle/handling_logger.hpp"

namespace ablate {
namespace {

constexpr double clearance_mm = 1;
/// The active part must begin this far inside the wall.
constexpr double wall_clearance_mm = 5;
constexpr double step_mm = 0.5;
/// This length of the shaft must stay outside the patient, as a grip.
constexpr double spare_shaft_mm = 15;

}  // namespace

Access::Access(const Problem& problem, int directions) : problem_(problem) {
  // A Fibonacci lattice spreads the directions evenly over the sphere.
  for (int each = 0; each < directions; ++each) {
    const double z = 1 - (2 * each + 1.0) / directions;
    const double turn = 2 * std::numbers::pi * std::numbers::phi * each;
    const Vec3 axis(std::sqrt(1 - z * z) * glm::dvec2(std::cos(turn), std::sin(turn)), z);
    if (!problem.anatomy.is_patient() ||
        (glm::dot(axis, problem.anatomy.body.down) > -0.35 && std::abs(z) < 0.75))
      axes_.push_back(axis);
  }
}

Vec3 Access::entry_mm(const Placement& placement) const {
  const Ray outward{placement.middle_mm, -placement.axis};
  return outward.at(
      find_crossing(1500, 0, [&](double t) { return problem_.anatomy.holds(outward.at(t)); }));
}

std::string Access::obstacle_at(const Vec3& point_mm, const Tool& tool) const {
  const Region* region = problem_.anatomy.region_at(point_mm);
  if (region == nullptr) return {};
  const Tissue& tissue = problem_.tissues[region->tissue];
  if (tool.is_no_touch && tissue.role == Role::tumour) return tissue.name;
  return tissue.is_at_risk || tissue.is_skeletal() || tissue.role == Role::wall_vessel ||
                 is_large_vessel(problem_, *region, point_mm)
             ? tissue.name
             : "";
}

std::string Access::obstacle(const Placement& placement) const {
  for (const Placement& needle : placement.needles()) {
    if (std::string found = obstacle_to_needle(needle); !found.empty()) return found;
  }
  return {};
}

std::string Access::fit(Placement& placement) const {
  static const std::vector<glm::dvec2> steps_mm = [] {
    std::vector<glm::dvec2> all{{0, 0}};
    for (const double radius_mm : {1.5, 3.0})
      std::ranges::copy(ring_of(8, radius_mm), std::back_inserter(all));
    return all;
  }();
  if (placement.tool->array_mm.empty()) return obstacle(placement);
  std::vector<glm::dvec2> fitted_mm;
  for (const glm::dvec2& wanted_mm : placement.tool->array_mm) {
    std::string found;
    for (const glm::dvec2& step_mm : steps_mm) {
      // No step may narrow the array.
      if (glm::dot(step_mm, wanted_mm) < -1e-6) continue;
      placement.array_mm = {wanted_mm + step_mm};
      found = obstacle(placement);
      if (found.empty()) break;
    }
    if (!found.empty()) return found;
    fitted_mm.push_back(placement.array_mm.front());
  }
  placement.array_mm = std::move(fitted_mm);
  return {};
}

std::string Access::obstacle_to_needle(const Placement& placement) const {
  const Probe probe = placement.probe();
  if (!probe.is_within(problem_.anatomy.domain.grown(-1))) return "edge of the tissue";
  const double length_mm = glm::distance(entry_mm(placement), probe.tip_mm());
  if (length_mm > probe.model.shaft_mm - spare_shaft_mm) return "needle's length";
  if (problem_.anatomy.is_patient()) {
    const auto is_in_wall = [&](const Rod& tip) {
      return !problem_.anatomy.body.space()->contains(tip.from - wall_clearance_mm * probe.axis());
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
  const Vec3 aside = perpendicular(probe.axis());
  for (int each = 0; each < 6; ++each) {
    const double turn = std::numbers::pi * each / 3;
    lines.push_back(probe.tip_mm() + (radius_mm + clearance_mm) *
                                         (std::cos(turn) * aside +
                                          std::sin(turn) * glm::cross(probe.axis(), aside)));
  }
  for (int step = 0; step * step_mm < length_mm; ++step) {
    for (const Vec3& start : std::span(lines).first(step % 3 == 0 ? lines.size() : needles)) {
      if (std::string found = obstacle_at(start - step * step_mm * probe.axis(), *placement.tool);
          !found.empty())
        return found;
    }
  }
  for (const std::vector<Rod>& tine : probe.tines()) {
    for (const Rod& segment : tine) {
      if (std::string found = obstacle_at(segment.to, *placement.tool); !found.empty())
        return found;
    }
  }
  return {};
}

std::vector<Vec3> Access::entry_zone(const Placement& placement) const {
  std::vector<std::optional<Vec3>> found(axes_.size());
  const auto try_axis = [&](std::size_t index) {
    Placement turned{placement.tool, placement.middle_mm, axes_[index]};
    if (fit(turned).empty()) found[index] = entry_mm(turned);
  };
  for_each_index(axes_.size(), try_axis, 16);
  std::vector<Vec3> entries;
  for (const std::optional<Vec3>& entry : found) {
    if (entry) entries.push_back(*entry);
  }
  return entries;
}

}  // namespace ablate
