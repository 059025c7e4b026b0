#include "engine/patient/scanned_wall.hpp"

#include <algorithm>
#include <glm/vec2.hpp>
#include <numbers>

namespace ablate {
namespace {

constexpr int rays = 180;
constexpr int cut_body_mm = 14;
constexpr int usual_muscle_mm = 12;
constexpr int max_muscle_mm = 32;

/// One ray's voxels, a millimetre apart, from the axis to the grid's edge.
using RayVoxels = std::vector<std::size_t>;

Vec3 direction_of(int ray) {
  const double turn = 2 * std::numbers::pi * ray / rays;
  return {std::cos(turn), std::sin(turn), 0};
}

/// A radius for each ray and slice, with the rays along x and the slices along y.
using Radii = Voxels<float>;

/// `radius_of` gets each ray and its voxels.
template <class RadiusOf>
Radii cast_rays(const TrunkScan& scan, const Vec3& axis_mm, const RadiusOf& radius_of) {
  const VoxelGrid& grid = scan.grid;
  const Vec3 spacing = grid.spacing_mm();
  Radii radii{{{rays, grid.size.z, 1}}};
  radii.values.resize(radii.grid.count());
  const auto cast = [&](std::size_t index) {
    const glm::ivec3 place = radii.grid.place(index);
    const Ray ray{{axis_mm.x, axis_mm.y, grid.position_mm({0, 0, place.y}).z},
                  direction_of(place.x)};
    RayVoxels voxels;
    for (int step = 0;; ++step) {
      const glm::ivec3 at = glm::round((ray.at(step) - grid.origin_mm) / spacing);
      if (!grid.contains(at)) break;
      voxels.push_back(grid.index(at));
    }
    radii.values[index] = static_cast<float>(radius_of(ray, voxels));
  };
  for_each_index(radii.values.size(), cast, rays);
  return radii;
}

/// Replaces each radius by the one at that rank, from 0 to 1, among its neighbours.
Radii ranked(const Radii& radii, int ray_reach, int slice_reach, double rank) {
  Radii result = radii;
  for_each_index(radii.values.size(), [&](std::size_t index) {
    const glm::ivec3 at = radii.grid.place(index);
    std::vector<float> near;
    for (int slice = at.y - slice_reach; slice <= at.y + slice_reach; ++slice) {
      for (int ray = at.x - ray_reach; ray <= at.x + ray_reach; ++ray) {
        near.push_back(radii.values[radii.grid.index(
            {(ray + rays) % rays, std::clamp(slice, 0, radii.grid.size.y - 1), 0})]);
      }
    }
    const auto chosen = near.begin() + std::lround(rank * static_cast<double>(near.size() - 1));
    std::ranges::nth_element(near, chosen);
    result.values[index] = *chosen;
  });
  return result;
}

SharedShape shape_of(const Radii& radii, const VoxelGrid& grid, const Vec3& axis_mm) {
  Box box;
  for (std::size_t index = 0; index < radii.values.size(); ++index)
    box.include(axis_mm +
                (radii.values[index] + 8.0) * direction_of(static_cast<int>(index % rays)));
  box.low.z = grid.bounds().low.z;
  box.high.z = grid.bounds().high.z;
  return make_shape(box, [radii, axis_mm, bottom_mm = grid.origin_mm.z,
                          step_mm = grid.axes_mm[2].z](const Vec3& point) {
    const glm::vec2 off(point.x - axis_mm.x, point.y - axis_mm.y);
    const float turn = rays * (1 + std::atan2(off.y, off.x) / (2 * std::numbers::pi_v<float>));
    const auto height = static_cast<float>(
        std::clamp((point.z - bottom_mm) / step_mm, 0.0, radii.grid.size.y - 1.001));
    const auto ray = static_cast<int>(turn);
    const auto in_slice = [&](std::size_t slice) {
      const float* row = &radii.values[slice * rays];
      return glm::mix(row[ray % rays], row[(ray + 1) % rays], glm::fract(turn));
    };
    const auto below = static_cast<std::size_t>(height);
    return static_cast<double>(glm::mix(in_slice(below), in_slice(below + 1), glm::fract(height)) -
                               glm::length(off));
  });
}

/// Returns the last step before `end` at which `holds` has been true for `length` steps, or -1.
template <class Predicate>
int last_run(const RayVoxels& voxels, int end, int length, const Predicate& holds) {
  int run = 0;
  for (int step = std::min<int>(end, static_cast<int>(voxels.size())) - 1; step >= 0; --step) {
    run = holds(voxels[step]) ? run + 1 : 0;
    if (run == length) return step + length - 1;
  }
  return -1;
}

int steps_within(const Shape& shape, const Ray& ray) {
  return static_cast<int>(shape.level(ray.at(1)) + 1);
}

bool is_of_cavity(const TrunkScan& scan, std::size_t at) {
  return scan.is_organ[at] != 0 || (scan.hu[at] < TrunkScan::air_hu && scan.is_body[at] != 0);
}

/// Thin things that touch the skin, such as the table, are left out.
double skin_radius(const TrunkScan& scan, const RayVoxels& voxels) {
  const auto exit =
      std::ranges::find_if(voxels, [&](std::size_t at) { return scan.is_body[at] == 0; });
  const auto end = static_cast<int>(exit - voxels.begin());
  const int flesh =
      last_run(voxels, end, 7, [&](std::size_t at) { return scan.hu[at] > TrunkScan::air_hu; });
  const int liver = last_run(voxels, static_cast<int>(voxels.size()), 1,
                             [&](std::size_t at) { return scan.is_liver[at] != 0; });
  // The value beside the scan is far below that of any air.
  const bool is_cut = exit != voxels.end() && flesh + 1 == end && scan.hu[*exit] < unscanned_hu;
  return std::max(flesh + 0.5 + (is_cut ? cut_body_mm : 0), liver + 5.0);
}

/// The muscle ends at an organ, at air or at a thick layer of fat, and is assumed thin otherwise.
double muscle_depth(const TrunkScan& scan, const RayVoxels& voxels, int fascia) {
  const int boundary =
      std::max(last_run(voxels, fascia, 1, [&](std::size_t at) { return is_of_cavity(scan, at); }),
               last_run(voxels, fascia - 7, 6,
                        [&](std::size_t at) { return scan.hu[at] < TrunkScan::fat_hu; }));
  return fascia - boundary <= max_muscle_mm ? fascia - boundary - 1 : usual_muscle_mm;
}

}  // namespace

std::optional<ScannedWall> find_wall(const TrunkScan& scan) {
  const std::size_t slice = scan.grid.index({0, 0, 1});
  const std::size_t first = scan.grid.index({0, 0, scan.grid.size.z / 2});
  Mask middle{scan.grid, {&scan.is_body[first], &scan.is_body[first] + slice}};
  middle.grid.size.z = 1;
  const auto pieces = connected_components(middle);
  if (pieces.empty() || scan.liver_hu < -100) return std::nullopt;
  ScannedWall wall;
  Box section;
  for (const std::size_t index : pieces[0]) {
    const Vec3 point = scan.grid.position_mm(scan.grid.place(index));
    section.include(point);
    wall.axis_mm += point / static_cast<double>(pieces[0].size());
  }
  wall.axis_mm.y = glm::mix(wall.axis_mm.y, section.high.y, 0.35);

  const Radii skin = cast_rays(scan, wall.axis_mm, [&](const Ray&, const RayVoxels& voxels) {
    return skin_radius(scan, voxels);
  });
  wall.skin = shape_of(blurred(ranked(skin, 1, 1, 0.5)), scan.grid, wall.axis_mm);
  const Radii fascia = cast_rays(scan, wall.axis_mm, [&](const Ray& ray, const RayVoxels& voxels) {
    const int under_skin = steps_within(*wall.skin, ray) - 4;
    return last_run(voxels, under_skin, 3,
                    [&](std::size_t at) {
                      return scan.hu[at] > TrunkScan::fat_hu + 15 || scan.is_organ[at] != 0;
                    }) +
           0.5;
  });
  wall.fascia = shape_of(blurred(ranked(fascia, 7, 2, 0.6)), scan.grid, wall.axis_mm);
  return wall;
}

SharedShape find_cavity(const TrunkScan& scan, const ScannedWall& wall, const Mask& bone) {
  const Radii by_muscle = ranked(cast_rays(scan, wall.axis_mm,
                                           [&](const Ray& ray, const RayVoxels& voxels) {
                                             const int fascia = steps_within(*wall.fascia, ray);
                                             return fascia - muscle_depth(scan, voxels, fascia);
                                           }),
                                 2, 3, 0.5);
  // The ribs and the vertebrae bound the spaces between them too.
  const Radii by_bone =
      ranked(cast_rays(scan, wall.axis_mm,
                       [&](const Ray&, const RayVoxels& voxels) {
                         return std::ranges::find_if(
                                    voxels, [&](std::size_t at) { return bone.values[at] != 0; }) -
                                voxels.begin() - 1;
                       }),
             1, 7, 0.1);
  const Radii by_organs =
      cast_rays(scan, wall.axis_mm, [&](const Ray& ray, const RayVoxels& voxels) {
        return 1.5 + last_run(voxels, steps_within(*wall.skin, ray) - 3, 2,
                              [&](std::size_t at) { return is_of_cavity(scan, at); });
      });
  Radii radii = by_muscle;
  for (std::size_t index = 0; index < radii.values.size(); ++index)
    radii.values[index] = std::max(
        {std::min(by_muscle.values[index], by_bone.values[index]), by_organs.values[index], 1.0F});
  return shape_of(blurred(std::move(radii)), scan.grid, wall.axis_mm);
}

}  // namespace ablate
