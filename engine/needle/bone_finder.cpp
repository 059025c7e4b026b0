#include "engine/needle/bone_finder.hpp"

namespace ablate {

BoneFinder::BoneFinder(const Problem& problem, const Instrument& needle, const Motion& motion,
                       const Motion& caught)
    : anatomy_(problem.anatomy),
      bone_(tissue_id(problem.tissues, Role::bone)),
      caught_(caught),
      ribs_(needle.is_by_hand ? motion.ribs() : Stretch()) {}

Vec3 BoneFinder::at_rest(const Vec3& point_mm) const {
  return ribs_.back(caught_.to_table(RestPoint(point_mm)).mm);
}

bool BoneFinder::is_bone(const Vec3& point_mm) const {
  const Vec3 rest_mm = at_rest(point_mm);
  return anatomy_.holds(rest_mm) && anatomy_.tissue_at(rest_mm) == bone_;
}

std::optional<BoneFinder::Contact> BoneFinder::ahead(const Probe& probe, double reach_mm) const {
  const std::vector<Rod> needles = probe.needle_tips();
  for (int step = 0; step * step_mm < reach_mm; ++step) {
    for (const Rod& tip : needles) {
      const Vec3 point = tip.to + (tip.radius + step * step_mm) * probe.axis();
      const Vec3 next = point + step_mm * probe.axis();
      if (is_bone(point) || !is_bone(next)) continue;
      const Region* region = anatomy_.region_at(at_rest(next));
      return Contact{step * step_mm,
                     region != nullptr ? region->shape->normal(at_rest(next), 0.5) : Vec3()};
    }
  }
  return std::nullopt;
}

int BoneFinder::count_along(const Probe& probe) const {
  int count = 0;
  for (int back_mm = 0; back_mm < probe.depth_mm(); ++back_mm)
    count += is_bone(probe.path.behind_tip(back_mm).mm) ? 1 : 0;
  return count;
}

}  // namespace ablate
