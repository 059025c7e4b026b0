#include "engine/imaging/treated_tissue.hpp"

#include <algorithm>

#include "engine/assess/lesion.hpp"
#include "engine/imaging/grain.hpp"

namespace ablate {
namespace {

constexpr double ice_hu = 1;
constexpr double zone_below_liver_hu = 22;
constexpr double bubble_hu = -650;
/// The rim's width, and what it adds to the liver in each phase, are assumed.
constexpr double rim_mm = 4.5;
constexpr std::array<double, 4> rim_hu_by_phase{0, 48, 28, 8};

}  // namespace

TreatedTissue::TreatedTissue(const CtScan& scan, double plain_liver_hu)
    : scan_(scan),
      fields_(*scan.fields),
      level_(lesion_level(fields_)),
      zone_hu_(plain_liver_hu - zone_below_liver_hu),
      zone_edge_(points_of(contour(*fields_.mesh, level_), *fields_.mesh)),
      tumours_(scan.scenario->problem) {
  for (std::size_t node = 0; node < level_.size(); ++node) {
    if (level_[node] > -2 || fields_.temperature_c[node] < 10)
      bounds_.include(fields_.mesh->nodes_mm[node]);
  }
  if (bounds_.empty()) return;
  bounds_ = bounds_.grown(rim_mm + 2);
  if (!fields_.stress) return;
  to_rest_mm_ = sample_voxels<glm::vec3>(
      VoxelGrid::filling(bounds_, 2, 4e4),
      [&](const Vec3& point) { return fields_.stress->rest_position(point) - point; });
}

Vec3 TreatedTissue::rest_position(const Vec3& point_mm) const {
  if (to_rest_mm_.values.empty()) return point_mm;
  const VoxelGrid& grid = to_rest_mm_.grid;
  const Vec3 at = (point_mm - grid.origin_mm) / grid.spacing_mm();
  Vec3 rest_mm = point_mm;
  for (int axis = 0; axis < 3; ++axis)
    rest_mm[axis] += trilinear(grid, at, [&](std::size_t voxel) {
                       return to_rest_mm_.values[voxel][axis];
                     }).value_or(0);
  return rest_mm;
}

/// Living tumour has no part in the rim, and so shows as a nodule that breaks it.
double TreatedTissue::rim_hu(const Vec3& rest_mm) const {
  const double full_hu = rim_hu_by_phase.at(static_cast<std::size_t>(scan_.protocol.phase()));
  if (full_hu == 0 || !scan_.scenario->problem.anatomy.subject_contains(rest_mm) ||
      tumours_.contains(rest_mm))
    return 0;
  return full_hu * (1 - glm::smoothstep(0.3 * rim_mm, rim_mm, zone_edge_.distance_mm(rest_mm)));
}

TreatedTissue::Look TreatedTissue::look(const Vec3& rest_mm, double hu) const {
  const MeshPoint location = fields_.mesh->locator.locate(rest_mm);
  const double dead = glm::smoothstep(-1.0F, 1.0F, location.sample(level_));
  const double frozen = 1 - glm::smoothstep(-5.0F, 1.0F, location.sample(fields_.temperature_c));
  const double replaced = std::max(dead, frozen);
  if (replaced < 1) hu += rim_hu(rest_mm);
  hu = glm::mix(hu, glm::mix(zone_hu_, ice_hu, frozen), replaced);
  if (const double gas = fields_.gas.empty() ? 0 : location.sample(fields_.gas); gas > 0.1) {
    const double threshold = 1 - 0.42 * gas;
    hu = glm::mix(hu, bubble_hu,
                  glm::smoothstep(threshold, threshold + 0.2, grain(rest_mm / 2.4, 7)));
  }
  return {hu, replaced};
}

}  // namespace ablate
