#include "gpu/scene/anatomy_parts.hpp"

#include <map>

namespace ablate::gpu {
namespace {

glm::vec3 colour_of(const std::string& tissue) {
  static const std::map<std::string_view, glm::vec3> usual{
      {"liver", {0.80, 0.42, 0.35}},       {"tumour", {0.98, 0.84, 0.42}},
      {"portal-vein", {0.62, 0.44, 0.86}}, {"hepatic-vein", {0.27, 0.52, 0.92}},
      {"artery", {0.90, 0.20, 0.20}},      {"gallbladder", {0.35, 0.65, 0.30}},
      {"bile-duct", {0.45, 0.75, 0.35}},   {"fat", {0.92, 0.85, 0.60}},
      {"bone", {0.90, 0.88, 0.80}},        {"dextrose", {0.60, 0.85, 0.95}}};
  const auto found = usual.find(tissue);
  return found != usual.end() ? found->second : glm::vec3(0.76, 0.58, 0.52);
}

Surface surface_of(const Problem& problem, const Region& region) {
  const Box& domain = problem.anatomy.domain;
  if (const auto* tube = dynamic_cast<const RodShape*>(region.shape.get())) {
    const Rod& rod = tube->rod();
    const Ray along{rod.from, rod.to - rod.from};
    const auto inside = domain.chord(along);
    if (!inside || inside->enter >= 1) return {};
    return rod_surface(
        {along.at(inside->enter), along.at(std::min(inside->leave, 1.0)), rod.radius});
  }
  if (dynamic_cast<const BoxShape*>(region.shape.get()) != nullptr) {
    return box_surface(region.shape->bounds().clipped(domain));
  }
  constexpr std::array most_triangles{9000, 1500, 9000, 3000};
  return shape_surface(*region.shape, domain,
                       most_triangles.at(static_cast<std::size_t>(kind_of(problem, region))));
}

}  // namespace

PartKind kind_of(const Problem& problem, const Region& region) {
  const Tissue& tissue = problem.tissues[region.tissue];
  if (region.shape == problem.anatomy.organ) return PartKind::organ;
  if (tissue.is_blood) return PartKind::vessel;
  return tissue.name == "tumour" ? PartKind::tumour : PartKind::other;
}

std::vector<AnatomyPart> anatomy_parts(const Problem& problem) {
  const Anatomy& anatomy = problem.anatomy;
  std::map<std::pair<PartKind, TissueId>, Surface> surfaces;
  if (!anatomy.organ) surfaces[{PartKind::organ, anatomy.fill}] = box_surface(anatomy.domain);
  for (const Region& region : anatomy.regions) {
    surfaces[{kind_of(problem, region), region.tissue}].append(surface_of(problem, region));
  }
  std::vector<AnatomyPart> parts;
  parts.reserve(surfaces.size());
  for (const auto& [key, surface] : surfaces) {
    parts.push_back(
        {key.first, colour_of(problem.tissues[key.second].name), TissueMesh(to_mesh(surface))});
  }
  return parts;
}

}  // namespace ablate::gpu
