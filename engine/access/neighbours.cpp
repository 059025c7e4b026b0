#include "engine/access/neighbours.hpp"

namespace ablate {

Neighbours::Neighbours(const Problem& problem, const Vec3& centre_mm, double radius_mm)
    : capsule_mm(std::min(problem.anatomy.organ->level(centre_mm) - radius_mm, far_mm)) {
  constexpr double open_radius_mm = 1.5;
  constexpr double large_radius_mm = 2.5;
  for (const Tube& tube : problem.vessels) {
    if (tube.rod.radius < open_radius_mm) continue;
    const double gap_mm = tube.rod.distance(centre_mm) - radius_mm;
    vessel_mm = std::min(vessel_mm, gap_mm);
    if (tube.rod.radius >= large_radius_mm && problem.tissues[tube.tissue].role == Role::vein)
      large_vein_mm = std::min(large_vein_mm, gap_mm);
  }
  for (const Region& region : problem.anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    if (!tissue.is_at_risk || tissue.role == Role::lung ||
        !region.shape->bounds().grown(radius_mm + far_mm).contains(centre_mm))
      continue;
    const bool is_gut = tissue.name == "bowel" || tissue.name == "stomach";
    double* nearest_mm = is_gut ? &bowel_mm : &other_organ_mm;
    if (tissue.role == Role::diaphragm) nearest_mm = &diaphragm_mm;
    if (tissue.role == Role::duct) nearest_mm = &duct_mm;
    const double gap_mm = -region.shape->level(centre_mm) - radius_mm;
    if (gap_mm >= *nearest_mm) continue;
    *nearest_mm = gap_mm;
    if (is_gut) towards_bowel = -region.shape->normal(centre_mm, 2);
  }
}

}  // namespace ablate
