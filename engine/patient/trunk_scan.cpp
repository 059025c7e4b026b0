#include "engine/patient/trunk_scan.hpp"

#include <algorithm>
#include <glm/vec2.hpp>
#include <span>

namespace ablate {
namespace {

constexpr double voxel_mm = 2;
constexpr double max_voxels = 8e6;
constexpr double beyond_liver_mm = 95;
constexpr double beside_scan_mm = 20;
constexpr float unknown = -1e4;

/// Averages four points of a voxel, against noise. Returns `unknown` if the scan lacks its centre.
float mean_hu(const CtImage& ct, const Vec3& centre_mm) {
  const glm::ivec3 at = glm::round((centre_mm - ct.grid.origin_mm) / ct.grid.spacing_mm());
  if (!ct.grid.contains(at) || ct.values[ct.grid.index(at)] == unscanned_hu) return unknown;
  const double nearest = ct.values[ct.grid.index(at)];
  if (nearest < -950) return static_cast<float>(nearest);
  double sum = 0;
  for (const Vec3& corner : {Vec3(1, 1, 1), Vec3(1, -1, -1), Vec3(-1, 1, -1), Vec3(-1, -1, 1)})
    sum += hu_at(ct, centre_mm + 0.25 * voxel_mm * corner).value_or(nearest);
  return static_cast<float>(sum / 4);
}

/// Carries each column's last known values on, upwards and downwards.
void repeat_ends(const VoxelGrid& grid, std::vector<float>& hu) {
  const std::size_t slice = grid.index({0, 0, 1});
  for (std::size_t index = slice; index < hu.size(); ++index) {
    if (hu[index] == unknown) hu[index] = hu[index - slice];
  }
  for (std::size_t index = hu.size() - slice; index-- > 0;) {
    if (hu[index] == unknown) hu[index] = hu[index + slice];
  }
}

}  // namespace

TrunkScan::TrunkScan(const Anatomy& anatomy, const Tissues& tissues) {
  Box box = anatomy.ct->grid.bounds().grown(beside_scan_mm);
  box.include(anatomy.subject_bounds().grown(beside_scan_mm));
  box.low.z = anatomy.subject_bounds().low.z - beyond_liver_mm;
  box.high.z = anatomy.subject_bounds().high.z + beyond_liver_mm;
  grid = VoxelGrid::filling(box, voxel_mm, max_voxels);
  hu = sample_voxels<float>(grid, [&](const Vec3& point) {
         return mean_hu(*anatomy.ct, point);
       }).values;
  is_unscanned = where([&](std::size_t index) { return hu[index] == unknown; }).values;
  repeat_ends(grid, hu);
  is_liver = sample_voxels<std::uint8_t>(grid, [&](const Vec3& point) {
               return anatomy.organ->contains(point);
             }).values;
  is_organ = where([&](std::size_t index) {
               if (is_liver[index] != 0 || hu[index] < -950) return is_liver[index] != 0;
               const Region* region = anatomy.region_at(grid.position_mm(grid.place(index)));
               return region != nullptr && !tissues[region->tissue].is_of_wall() &&
                      tissues[region->tissue].role != Role::skin;
             }).values;
  is_body = filled_by_slice(where([&](std::size_t index) {
              return hu[index] > air_hu || is_liver[index] != 0;
            })).values;

  std::vector<float> values;
  for (std::size_t index = 0; index < hu.size(); ++index) {
    if (is_liver[index] != 0 && is_unscanned[index] == 0) values.push_back(hu[index]);
  }
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  liver_hu = values.empty() ? unknown : *middle;
}

Mask filled_by_slice(Mask mask) {
  const glm::ivec3 size = mask.grid.size;
  const auto fill_slice = [&](std::size_t level) {
    constexpr std::uint8_t outside = 2;
    const auto values =
        std::span(mask.values).subspan(level * size.x * size.y, std::size_t(size.x) * size.y);
    std::vector<glm::ivec2> open{{0, 0}};
    while (!open.empty()) {
      const glm::ivec2 at = open.back();
      open.pop_back();
      if (!mask.grid.contains({at, 0}) || values[at.y * size.x + at.x] != 0) continue;
      values[at.y * size.x + at.x] = outside;
      open.insert(open.end(),
                  {{at.x + 1, at.y}, {at.x - 1, at.y}, {at.x, at.y + 1}, {at.x, at.y - 1}});
    }
    for (std::uint8_t& value : values) value = value == outside ? 0 : 1;
  };
  for_each_index(size.z, fill_slice, 4);
  return mask;
}

}  // namespace ablate
