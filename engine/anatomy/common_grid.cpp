#include "engine/anatomy/common_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "engine/anatomy/smooth_mask.hpp"
#include "engine/base/error.hpp"

namespace ablate {
namespace {

/// The grid is made coarser until the structures together have no more voxels than this.
constexpr double max_filled_voxels = 3e7;
constexpr double max_span_mm = 3000;

/// Returns the box round `other` in the voxel indices of `grid`.
Box indices_of(const VoxelGrid& grid, const VoxelGrid& other) {
  const glm::dmat3 to_index = glm::inverse(grid.axes_mm);
  return VoxelGrid{other.size, to_index * (other.origin_mm - grid.origin_mm),
                   to_index * other.axes_mm}
      .bounds();
}

/// Returns whether the two grids' voxels coincide, in whatever order they are stored.
bool is_same_lattice(const VoxelGrid& a, const VoxelGrid& b) {
  const glm::dmat3 to_index = glm::inverse(a.axes_mm);
  const auto is_on_voxel = [&](const Vec3& at) {
    const Vec3 index = to_index * (b.position_mm(at) - a.origin_mm);
    return largest(glm::abs(index - glm::round(index))) < 0.05;
  };
  bool is_same =
      is_on_voxel({}) && is_on_voxel(b.size) && std::abs(a.voxel_mm3() / b.voxel_mm3() - 1) < 0.01;
  for (int axis = 0; axis < 3; ++axis) is_same = is_same && is_on_voxel(glm::dmat3(1)[axis]);
  return is_same;
}

VoxelGrid grid_for(const std::vector<Segmentation>& parts) {
  VoxelGrid grid = std::ranges::min(
      parts | std::views::transform(&Segmentation::grid), {}, [](const VoxelGrid& each) {
        return std::pair(std::round(1e3 * each.voxel_mm3()), -static_cast<double>(each.count()));
      });
  Box held = indices_of(grid, grid);
  double resampled_mm3 = 0;
  for (const Segmentation& part : parts) {
    for (const Structure& each : part.structures) {
      if (!is_same_lattice(grid, part.grid)) resampled_mm3 += 1e3 * part.volume_ml(each);
      const Box bounds = part.bounds(each).grown(2 * largest(part.grid.spacing_mm()) + 5);
      held.include(
          indices_of(grid, VoxelGrid::filling(bounds, 1)).clipped(indices_of(grid, part.grid)));
    }
  }
  if (largest(held.size() * grid.spacing_mm()) > max_span_mm) {
    throw InputError(fmt::format(
        "the masks lie over {:g} mm apart, so they are not one patient's; check their headers",
        max_span_mm));
  }
  const Vec3 low = glm::floor(held.low + 0.51);
  const Vec3 size = glm::ceil(held.high - 0.51) - low + 1.0;
  const double coarser =
      std::max({1.0, std::cbrt(resampled_mm3 / grid.voxel_mm3() / max_filled_voxels),
                std::cbrt(1.1 * size.x * size.y * size.z / max_image_voxels)});
  return {glm::ceil(size / coarser), grid.position_mm(low), grid.axes_mm * coarser};
}

std::vector<Run> runs_on(const VoxelGrid& grid, const Segmentation& part, const Structure& each) {
  const Mask mask = part.mask_of(each);
  const SharedShape shape = is_same_lattice(grid, part.grid) ? nullptr : smooth_mask(mask);
  const glm::dmat3 to_mask = glm::inverse(mask.grid.axes_mm);
  const auto holds = [&](const Vec3& point_mm) {
    if (shape) return shape->contains(point_mm);
    const glm::ivec3 at = glm::round(to_mask * (point_mm - mask.grid.origin_mm));
    return mask.grid.contains(at) && mask.values[mask.grid.index(at)] != 0;
  };
  const Box within = indices_of(grid, mask.grid).clipped({{}, grid.size - 1});
  const glm::ivec3 low = glm::ceil(within.low);
  const glm::ivec3 high = within.high;
  std::vector<Structure> slices(std::max(high.z - low.z + 1, 0));
  const auto fill_slice = [&](std::size_t slice) {
    for (glm::ivec3 at(low.x, low.y, low.z + slice); at.y <= high.y; ++at.y) {
      for (at.x = low.x; at.x <= high.x; ++at.x) {
        if (holds(grid.position_mm(at))) slices[slice].add_voxel(grid.index(at));
      }
    }
  };
  for_each_index(slices.size(), fill_slice, 1);
  Structure whole;
  for (const Structure& slice : slices) {
    for (const Run& run : slice.runs) whole.add_run(run.first, run.count);
  }
  return whole.runs;
}

bool is_same_grid(const VoxelGrid& a, const VoxelGrid& b) {
  const auto agree = [&](const Vec3& at) {
    return glm::distance(a.position_mm(at), b.position_mm(at)) < 0.1;
  };
  return a.size == b.size && agree({}) && agree({a.size.x, 0, 0}) && agree({0, a.size.y, 0}) &&
         agree({0, 0, a.size.z});
}

}  // namespace

Segmentation on_common_grid(std::vector<Segmentation> parts) {
  Segmentation merged;
  if (parts.empty()) return merged;
  const bool is_shared = std::ranges::all_of(
      parts, [&](const Segmentation& part) { return is_same_grid(part.grid, parts[0].grid); });
  merged.grid = is_shared ? parts.back().grid : grid_for(parts);
  merged.is_oriented = parts.back().is_oriented;
  if (!is_shared && !std::ranges::all_of(parts, &Segmentation::is_oriented)) {
    throw InputError(
        "the masks lie on different grids, and one of them does not say where it lies in the "
        "patient; export them again with their headers");
  }
  if (!is_shared) {
    merged.remarks.guesses.emplace_back(
        "The masks lie on different grids, and each is placed by its own header.");
  }
  for (Segmentation& part : parts) {
    merged.remarks.add(part.remarks);
    merged.frame_uids.merge(part.frame_uids);
    merged.series_uids.merge(part.series_uids);
    for (Structure& each : part.structures) {
      if (!is_shared && !is_same_grid(part.grid, merged.grid))
        each.runs = runs_on(merged.grid, part, each);
      merged.structures.push_back(std::move(each));
    }
  }
  return merged;
}

}  // namespace ablate
