#include "engine/anatomy/anatomy.hpp"

#include <set>

namespace ablate {

const Region* Anatomy::region_at(const Vec3& point_mm) const {
  for (std::size_t index = regions.size(); index-- > 0;) {
    if (regions[index].shape->contains(point_mm)) return &regions[index];
  }
  return nullptr;
}

TissueId Anatomy::tissue_at(const Vec3& point_mm) const {
  const Region* region = region_at(point_mm);
  return region != nullptr ? region->tissue : fill;
}

std::vector<TissueId> Anatomy::tissues_used() const {
  std::set<TissueId> used{fill};
  for (const Region& region : regions) used.insert(region.tissue);
  return {used.begin(), used.end()};
}

Anatomy Anatomy::of_patient(const Tissues& tissues, const std::shared_ptr<const Shape>& liver) {
  return {.domain = liver->bounds().grown(margin_around_liver_mm),
          .fill = tissue_id(tissues, "body"),
          .regions = {{tissue_id(tissues, "liver"), liver}},
          .organ = liver};
}

}  // namespace ablate
