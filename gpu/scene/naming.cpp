#include "gpu/scene/naming.hpp"

#include <fmt/format.h>

#include "engine/anatomy/vessel_width.hpp"
#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {
namespace {

constexpr std::size_t max_names = 5;

/// Returns the name of what is drawn of the wall at that point, or nothing.
std::string wall_name(const Problem& problem, const Vec3& point_mm) {
  const Anatomy& anatomy = problem.anatomy;
  const Region* region = anatomy.region_at(point_mm);
  if (region == nullptr || drawn_kind(problem, *region) != PartKind::bone) return {};
  const Tissue& tissue = problem.tissues[region->tissue];
  for (const auto& [number, rods] : anatomy.body.ribs) {
    if (!tissue.is_skeletal() ||
        std::ranges::none_of(rods, [&](const Rod& rod) { return rod.distance(point_mm) < 0; }))
      continue;
    return fmt::format("{} {} {}",
                       point_mm.x > anatomy.body.skin->bounds().centre().x ? "Right" : "Left",
                       tissue.role == Role::bone ? "rib" : "costal cartilage", number);
  }
  return title_of(problem, *region);
}

std::string vessel_name(const Problem& problem, const Region& region, const Vec3& point_mm) {
  const std::optional<double> width_mm = tube_width_mm(*region.shape, point_mm);
  std::string name = title_of(problem, region);
  if (!width_mm || !problem.anatomy.is_generated) return name;
  double widest_mm = 0;
  for (const Tube& tube : problem.vessels) {
    if (tube.name.empty() || tube.tissue != region.tissue || tube.rod.radius < widest_mm ||
        tube.rod.distance(point_mm) > 0)
      continue;
    name = tube.name;
    widest_mm = tube.rod.radius;
  }
  return fmt::format("{}, {:.0f} mm", name, *width_mm);
}

/// Returns the name of what moves with the breath at that point, or nothing if it is not shown.
std::string organ_name(const Problem& problem, const View& view, const Vec3& rest_mm) {
  const Anatomy& anatomy = problem.anatomy;
  const Region* region = anatomy.region_at(rest_mm);
  if (region == nullptr) return {};
  switch (drawn_kind(problem, *region)) {
    case PartKind::organ:
      if (!view.shows_liver) return {};
      return anatomy.segment_at ? fmt::format("Liver, segment {}", anatomy.segment_at(rest_mm))
                                : "Liver";
    case PartKind::ligament:
      return view.shows_liver ? title_of(problem, *region) : "";
    case PartKind::tumour:
      return title_of(problem, *region);
    case PartKind::vessel:
      return view.shows_vessels ? vessel_name(problem, *region, rest_mm) : "";
    case PartKind::other:
      return view.shows_neighbours && view.mode != ViewMode::debrief ? title_of(problem, *region)
                                                                     : "";
    default:
      return {};
  }
}

}  // namespace

std::vector<std::string> structures_along(const Ray& on_table, const View& view,
                                          const Status& status, const std::optional<Plane>& cut) {
  constexpr double step_mm = 0.8;
  const Problem& problem = status.present->problem;
  const Anatomy& anatomy = problem.anatomy;
  const Box bounds = anatomy.is_patient() ? anatomy.body.skin->bounds() : anatomy.domain;
  const std::optional<Chord> span = bounds.chord(on_table);
  std::vector<std::string> names;
  if (!span || view.mode == ViewMode::exam || anatomy.is_bench()) return names;
  const Ray at_rest = view.mode == ViewMode::practice
                          ? status.motion.ray_at_rest(on_table, view.camera.target_mm)
                          : on_table;
  const std::optional<Vec3> on_cut = cut ? cut->intersect(at_rest) : std::nullopt;
  const double end_mm = on_cut && anatomy.subject_contains(*on_cut)
                            ? glm::distance(*on_cut, at_rest.origin)
                            : span->leave;

  for (int step = 0; span->enter + step * step_mm <= end_mm && names.size() < max_names; ++step) {
    const double t = span->enter + step * step_mm;
    std::string name = view.draws_wall() ? wall_name(problem, on_table.at(t)) : "";
    const bool is_wall = !name.empty();
    if (!is_wall) name = organ_name(problem, view, at_rest.at(t));
    const auto is_named = [&](const std::string& earlier) {
      return earlier.substr(0, earlier.find(',')) == name.substr(0, name.find(','));
    };
    if (name.empty() || std::ranges::any_of(names, is_named)) continue;
    names.push_back(name);
    if (!is_wall && problem.tissues[anatomy.tissue_at(at_rest.at(t))].role == Role::tumour) break;
  }
  return names;
}

}  // namespace ablate::gpu
