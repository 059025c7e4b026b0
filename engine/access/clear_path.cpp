#include "engine/access/clear_path.hpp"

#include <algorithm>

#include "engine/access/clearance.hpp"
#include "engine/access/window.hpp"

namespace ablate {
namespace {

constexpr int directions = 1500;
constexpr double electrode_mm = 30;
constexpr double shaft_mm = 170;
constexpr double shaft_radius_mm = 1.5;  ///< Twice a real one's, which leaves room for a hand.
constexpr double liver_first_mm = 24;    ///< Before the target, and at least 12 mm before its edge.
constexpr int max_windows = 12;

bool passes_liver_first(const Anatomy& anatomy, const Vec3& target_mm, const Vec3& axis,
                        double radius_mm) {
  const double wanted_mm = std::max(liver_first_mm, radius_mm + liver_first_mm / 2);
  for (int back_mm = 0; back_mm <= wanted_mm; back_mm += 3) {
    if (!anatomy.subject_contains(target_mm - static_cast<double>(back_mm) * axis)) return false;
  }
  return true;
}

}  // namespace

bool is_clear(const Problem& problem, const Vec3& entry_mm, const Vec3& target_mm) {
  const ProbeModel model{
      .radius_mm = shaft_radius_mm, .shaft_mm = shaft_mm, .active_mm = electrode_mm};
  const Vec3 tip_mm = target_mm + electrode_mm / 2 * glm::normalize(target_mm - entry_mm);
  return obstacle_to(problem, Probe::aimed(model, entry_mm, tip_mm)).empty();
}

std::optional<ClearPath> find_clear_path(const Problem& problem, const Vec3& target_mm,
                                         double radius_mm) {
  const Anatomy& anatomy = problem.anatomy;
  std::vector<ClearPath> paths;
  for (const Vec3& axis : approach_axes(anatomy, directions)) {
    if (passes_liver_first(anatomy, target_mm, axis, radius_mm))
      paths.push_back({entry_on_line_mm(anatomy, target_mm, axis), target_mm});
  }
  std::ranges::stable_sort(paths, {}, &ClearPath::length_mm);
  std::optional<ClearPath> best;
  int windows = 0;
  for (ClearPath& path : paths) {
    if (!is_clear(problem, path.entry_mm, target_mm)) continue;
    const Vec3 tip_mm = target_mm + electrode_mm / 2 * path.axis();
    path.window = window_along(problem, {path.entry_mm, tip_mm}, target_mm);
    const Beam beam(anatomy.body, path.window);
    if (beam.shows(TablePoint(tip_mm), 1) &&
        beam.shows(TablePoint(glm::mix(path.entry_mm, tip_mm, 0.2)), 1))
      path.open_share = open_share(problem, beam, target_mm);
    if (!best || path.open_share > best->open_share) best = path;
    if (best->is_well_seen() || ++windows == max_windows) break;
  }
  return best;
}

double clear_share(const Problem& problem, const Vec3& target_mm) {
  const std::vector<Vec3> axes = approach_axes(problem.anatomy, directions);
  const auto clear = std::ranges::count_if(axes, [&](const Vec3& axis) {
    return is_clear(problem, entry_on_line_mm(problem.anatomy, target_mm, axis), target_mm);
  });
  return static_cast<double>(clear) / static_cast<double>(axes.size());
}

}  // namespace ablate
