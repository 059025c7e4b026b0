#include "engine/anatomy/anatomy.hpp"

#include <set>

namespace ablate {

void Region::reshape(const std::function<SharedShape(const SharedShape&)>& change) {
  shape = change(shape);
  for (Detail& detail : details) {
    if (detail.shape) detail.shape = change(detail.shape);
  }
}

Vec3 Body::project_to_skin(const Vec3& point_mm) const {
  constexpr double inset_mm = 20;
  const Box& box = skin->bounds();
  const Vec3 core(box.centre().x, box.centre().y,
                  glm::clamp(point_mm.z, box.low.z + inset_mm, box.high.z - inset_mm));
  const Vec3 off(point_mm.x - core.x, point_mm.y - core.y, 0);
  const Ray outward{core, glm::length(off) > 1e-6 ? glm::normalize(off) : Vec3(0, 1, 0)};
  return outward.at(find_crossing(largest(box.size()), 0,
                                  [&](double t) { return skin->contains(outward.at(t)); }));
}

std::optional<Vec3> Body::skin_along(const Ray& line) const {
  const Ray inward{line.at(-2000), line.direction};
  const auto is_inside = [&](double t) { return skin->contains(inward.at(t)); };
  const Chord span = skin->bounds().chord(inward).value_or(Chord{0, -1});
  for (int step = 0; span.enter + step <= span.leave; ++step) {
    const double t = span.enter + step;
    if (is_inside(t)) return inward.at(find_crossing(t - 1, t, is_inside));
  }
  return std::nullopt;
}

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

Anatomy Anatomy::around_liver(const Tissues& tissues, const std::shared_ptr<const Shape>& liver) {
  return {.kind = CaseKind::liver,
          .domain = liver->bounds().grown(margin_around_liver_mm),
          .fill = tissue_id(tissues, Role::filler),
          .regions = {{tissue_id(tissues, Role::liver), liver}},
          .organ = liver};
}

}  // namespace ablate
