#include "engine/plan/aim.hpp"

#include <algorithm>

#include "engine/base/random.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/mesh/nearest_point.hpp"
#include "engine/needle/handling_logger.hpp"

namespace ablate {
namespace {

constexpr double hazards_within_mm = 32;
constexpr double heat_sink_mm = 5;

/// Returns points near a tumour on the boundary of the set where `is_included(region, point)`
/// holds.
template <class Predicate>
std::vector<Vec3> samples_near(const Problem& problem, const Tumour& tumour, double within_mm,
                               const Predicate& is_included) {
  Box box;
  for (const Vec3& point : tumour.surface_mm) box.include(point);
  const Mask mask = sample_voxels<std::uint8_t>(
      VoxelGrid::filling(box.grown(within_mm), 1.5, 1e6), [&](const Vec3& point) {
        const Region* region = problem.anatomy.region_at(point);
        return region != nullptr && is_included(*region, point);
      });
  std::vector<Vec3> points;
  for (std::size_t index = 0; index < mask.values.size(); ++index) {
    bool is_boundary = false;
    for (int side = 0; side < 6 && mask.values[index] != 0; ++side) {
      glm::ivec3 beside = mask.grid.place(index);
      beside[side / 2] += side % 2 == 0 ? -1 : 1;
      is_boundary =
          is_boundary || (mask.grid.contains(beside) && mask.values[mask.grid.index(beside)] == 0);
    }
    if (is_boundary) points.push_back(mask.grid.position_mm(mask.grid.place(index)));
  }
  return points;
}

}  // namespace

std::vector<Aim::Target> targets_of(const Problem& problem, const Tumour& tumour,
                                    double margin_mm) {
  const TissueId liver = tissue_id(problem.tissues, Role::liver);
  const NearestPoint tumour_surface(tumour.surface_mm);
  const NearestPoint vessels(samples_near(problem, tumour, margin_mm + heat_sink_mm,
                                          [&](const Region& region, const Vec3& point) {
                                            return is_large_vessel(problem, region, point);
                                          }));
  std::vector<Aim::Target> targets;
  const auto add = [&](const Vec3& point) {
    targets.push_back({point, 0.6 * std::max(heat_sink_mm - vessels.distance_mm(point), 0.0)});
  };
  Random random(1);
  for (std::size_t index = 0; index < tumour.samples_mm.size(); index += 13)
    add(tumour.samples_mm[index]);
  for (const Vec3& on_surface : tumour.surface_mm) {
    add(on_surface);
    for (int tries = 0; tries < 16; ++tries) {
      const double reach_mm = tries < 13 ? margin_mm : margin_mm / 2;
      const Vec3 point = on_surface + reach_mm * glm::normalize(random.jitter(1));
      if (problem.anatomy.tissue_at(point) == liver &&
          tumour_surface.distance_mm(point) > 0.85 * reach_mm)
        add(point);
    }
  }
  return targets;
}

std::vector<Vec3> hazards_of(const Problem& problem, const Tumour& tumour, bool only_floating) {
  const NearestPoint tumour_surface(tumour.surface_mm);
  std::vector<Vec3> points =
      samples_near(problem, tumour, hazards_within_mm, [&](const Region& region, const Vec3&) {
        const Tissue& tissue = problem.tissues[region.tissue];
        return tissue.is_at_risk && (tissue.floats || !only_floating);
      });
  std::erase_if(points, [&](const Vec3& point) {
    return tumour_surface.distance_mm(point) > hazards_within_mm;
  });
  return points;
}

std::vector<Vec3> hazards_to(const ProbeModel& model, const Problem& problem,
                             const Tumour& tumour) {
  std::vector<Vec3> points = hazards_of(problem, tumour);
  if (!energy_of(model).spares_ducts) return points;
  std::erase_if(points, [&](const Vec3& point) {
    return problem.tissues[problem.anatomy.tissue_at(point)].role == Role::duct;
  });
  return points;
}

std::vector<Vec3> wall_near(const Problem& problem, const Tumour& tumour) {
  if (!problem.anatomy.is_patient()) return {};
  return samples_near(problem, tumour, hazards_within_mm, [&](const Region& region, const Vec3&) {
    return problem.tissues[region.tissue].role == Role::muscle;
  });
}

}  // namespace ablate
