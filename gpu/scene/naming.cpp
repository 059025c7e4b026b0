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

/// A point of a line of sight, where it is on the table and in the organs at rest.
struct Sighting {
  Vec3 table_mm{};
  Vec3 rest_mm{};
};

/// Returns points along the line from the eye to the cut, or to the body's far side. In an exam and
/// on the bench there are none.
std::vector<Sighting> line_of_sight(const Ray& on_table, const View& view, const Status& status,
                                    const std::optional<Plane>& cut) {
  constexpr double step_mm = 0.8;
  const Anatomy& anatomy = status.present->problem.anatomy;
  const Box bounds = anatomy.is_patient() ? anatomy.body.skin->bounds() : anatomy.domain;
  const std::optional<Chord> span = bounds.chord(on_table);
  if (!span || view.mode == ViewMode::exam || anatomy.is_bench()) return {};
  const Ray at_rest = view.mode == ViewMode::practice
                          ? status.motion.ray_at_rest(on_table, view.camera.target_mm)
                          : on_table;
  const std::optional<Vec3> on_cut = cut ? cut->intersect(at_rest) : std::nullopt;
  const double end_mm = on_cut && anatomy.subject_contains(*on_cut)
                            ? glm::distance(*on_cut, at_rest.origin)
                            : span->leave;

  std::vector<Sighting> points;
  for (int step = 0; span->enter + step * step_mm <= end_mm; ++step) {
    const double t = span->enter + step * step_mm;
    points.push_back({on_table.at(t), at_rest.at(t)});
  }
  return points;
}

}  // namespace

std::optional<std::size_t> tube_along(const Ray& on_table, const View& view, const Status& status,
                                      const std::optional<Plane>& cut) {
  constexpr double slack_mm = 0.5;
  const VesselTrees& tubes = status.present->problem.vessels;
  if (!view.shows_vessels || tubes.empty()) return std::nullopt;
  for (const Sighting& point : line_of_sight(on_table, view, status, cut)) {
    const auto gap_mm = [&](const Tube& tube) { return tube.rod.distance(point.rest_mm); };
    const auto nearest = std::ranges::min_element(tubes, {}, gap_mm);
    if (gap_mm(*nearest) < slack_mm) return nearest - tubes.begin();
  }
  return std::nullopt;
}

std::vector<std::string> structures_along(const Ray& on_table, const View& view,
                                          const Status& status, const std::optional<Plane>& cut) {
  const Problem& problem = status.present->problem;
  std::vector<std::string> names;
  for (const auto& [table_mm, rest_mm] : line_of_sight(on_table, view, status, cut)) {
    if (names.size() == max_names) break;
    std::string name = view.draws_wall() ? wall_name(problem, table_mm) : "";
    const bool is_wall = !name.empty();
    if (!is_wall) name = organ_name(problem, view, rest_mm);
    const auto is_named = [&](const std::string& earlier) {
      return earlier.substr(0, earlier.find(',')) == name.substr(0, name.find(','));
    };
    if (name.empty() || std::ranges::any_of(names, is_named)) continue;
    names.push_back(name);
    if (!is_wall && problem.tissues[problem.anatomy.tissue_at(rest_mm)].role == Role::tumour) break;
  }
  return names;
}

}  // namespace ablate::gpu
