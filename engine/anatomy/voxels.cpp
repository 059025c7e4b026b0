#include "engine/anatomy/voxels.hpp"

#include <algorithm>

namespace ablate {

VoxelGrid VoxelGrid::filling(const Box& box, double spacing_mm) {
  VoxelGrid grid;
  grid.size = glm::max(glm::ivec3(glm::round(box.size() / spacing_mm)), 1);
  const Vec3 step = box.size() / Vec3(grid.size);
  grid.origin_mm = box.low + 0.5 * step;
  for (int axis = 0; axis < 3; ++axis) grid.axes_mm[axis][axis] = step[axis];
  return grid;
}

VoxelGrid VoxelGrid::filling(const Box& box, double spacing_mm, double max_voxels) {
  const Vec3 size = box.size();
  return filling(box, std::max(spacing_mm, std::cbrt(size.x * size.y * size.z / max_voxels)));
}

Box VoxelGrid::bounds() const {
  Box box;
  for (int corner = 0; corner < 8; ++corner) {
    box.include(
        position_mm(Vec3(size * glm::ivec3(corner & 1, corner >> 1 & 1, corner >> 2)) - .5));
  }
  return box;
}

std::optional<double> hu_at(const CtImage& scan, const Vec3& point_mm) {
  const glm::dmat3& axes = scan.grid.axes_mm;
  return trilinear(scan.grid,
                   (point_mm - scan.grid.origin_mm) / Vec3(axes[0].x, axes[1].y, axes[2].z),
                   [&](std::size_t voxel) { return scan.values[voxel]; });
}

Voxels<float> blurred(Voxels<float> image) {
  const VoxelGrid& grid = image.grid;
  std::vector<float> next(image.values.size());
  for (int axis = 0; axis < 3; ++axis) {
    glm::ivec3 unit(0);
    unit[axis] = 1;
    const std::size_t stride = grid.index(unit);
    const auto blur_row = [&](std::size_t row) {
      std::size_t index = row * grid.size.x;
      for (glm::ivec3 at = grid.place(index); at.x < grid.size.x; ++at.x, ++index) {
        const float before = image.values[at[axis] > 0 ? index - stride : index];
        const float after = image.values[at[axis] + 1 < grid.size[axis] ? index + stride : index];
        next[index] = 0.5F * image.values[index] + 0.25F * (before + after);
      }
    };
    for_each_index(grid.count() / grid.size.x, blur_row, 64);
    image.values.swap(next);
  }
  return image;
}

std::vector<std::vector<std::size_t>> connected_components(const Mask& mask) {
  std::vector<std::vector<std::size_t>> components;
  std::vector<std::uint8_t> unclaimed = mask.values;
  for (std::size_t seed = 0; seed < unclaimed.size(); ++seed) {
    if (unclaimed[seed] == 0) continue;
    unclaimed[seed] = 0;
    std::vector<std::size_t> component{seed};
    for (std::size_t next = 0; next < component.size(); ++next) {
      const glm::ivec3 centre = mask.grid.place(component[next]);
      for (int side = 0; side < 27; ++side) {
        const glm::ivec3 at = centre + glm::ivec3(side % 3, side / 3 % 3, side / 9) - 1;
        if (!mask.grid.contains(at) || unclaimed[mask.grid.index(at)] == 0) continue;
        unclaimed[mask.grid.index(at)] = 0;
        component.push_back(mask.grid.index(at));
      }
    }
    components.push_back(std::move(component));
  }
  std::ranges::stable_sort(components, std::greater(), &std::vector<std::size_t>::size);
  return components;
}

Mask cropped_mask(const VoxelGrid& grid, const std::vector<std::size_t>& indices) {
  glm::ivec3 low = grid.size;
  glm::ivec3 high(0);
  for (const std::size_t index : indices) {
    low = glm::min(low, grid.place(index));
    high = glm::max(high, grid.place(index));
  }
  Mask mask{{high - low + 1, grid.position_mm(low), grid.axes_mm}, {}};
  mask.values.resize(mask.grid.count());
  for (const std::size_t index : indices) mask.values[mask.grid.index(grid.place(index) - low)] = 1;
  return mask;
}

}  // namespace ablate
