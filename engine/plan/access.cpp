#include "engine/plan/access.hpp"

#include <algorithm>

#include "engine/access/clearance.hpp"
#include "engine/base/parallel.hpp"

namespace ablate {

Access::Access(const Problem& problem, int directions)
    : problem_(problem), axes_(approach_axes(problem.anatomy, directions)) {}

Vec3 Access::entry_mm(const Placement& placement) const {
  return entry_on_line_mm(problem_.anatomy, placement.middle_mm, placement.axis);
}

std::string Access::obstacle(const Placement& placement) const {
  for (const Placement& needle : placement.needles()) {
    if (std::string found = obstacle_to(problem_, needle.probe(), needle.tool->is_no_touch);
        !found.empty())
      return found;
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
