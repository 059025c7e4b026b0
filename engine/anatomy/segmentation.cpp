#include "engine/anatomy/segmentation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ablate {
namespace {

/// Calls `visit(first, count)` for each stretch of a run that lies within one row.
template <class Visit>
void for_each_row_part(const VoxelGrid& grid, const Structure& structure, const Visit& visit) {
  for (Run run : structure.runs) {
    while (run.count > 0) {
      const glm::ivec3 first = grid.place(run.first);
      const auto count = std::min<std::uint32_t>(run.count, grid.size.x - first.x);
      visit(first, static_cast<int>(count));
      run = {run.first + count, run.count - count};
    }
  }
}

}  // namespace

void Structure::add_run(std::size_t first, std::size_t count) {
  if (runs.empty() || runs.back().first + runs.back().count != first) {
    runs.push_back({static_cast<std::uint32_t>(first), 0});
  }
  runs.back().count += count;
}

std::size_t Structure::voxels() const {
  std::size_t count = 0;
  for (const Run& run : runs) count += run.count;
  return count;
}

bool Structure::contains(std::size_t index) const {
  const auto after = std::ranges::upper_bound(runs, index, {}, &Run::first);
  return after != runs.begin() && index < after[-1].first + after[-1].count;
}

std::string Structure::title() const {
  return name.empty() ? fmt::format("label {}", label) : fmt::format("\"{}\"", name);
}

std::vector<Vec3> Segmentation::samples_mm(const Structure& structure, std::size_t count) const {
  std::vector<Vec3> points;
  for_each_voxel(structure, structure.voxels() / count + 1,
                 [&](const Vec3& point) { points.push_back(point); });
  return points;
}

Box Segmentation::bounds(const Structure& structure) const {
  Box box;
  for (const Vec3& point : samples_mm(structure)) box.include(point);
  return box;
}

Mask Segmentation::mask_of(const Structure& structure, double spacing_mm) const {
  glm::ivec3 low = grid.size - 1;
  glm::ivec3 high(0);
  for_each_row_part(grid, structure, [&](const glm::ivec3& first, int count) {
    low = glm::min(low, first);
    high = glm::max(high, first + glm::ivec3(count - 1, 0, 0));
  });
  const glm::ivec3 stride = glm::max(glm::ivec3(spacing_mm / grid.spacing_mm()), 1);
  Mask mask{{glm::max(high - low, 0) / stride + 3, grid.position_mm(low - stride), grid.axes_mm}};
  for (int axis = 0; axis < 3; ++axis) mask.grid.axes_mm[axis] *= stride[axis];
  mask.values.resize(mask.grid.count());
  for_each_row_part(grid, structure, [&](const glm::ivec3& first, int count) {
    const glm::ivec3 from = first - low;
    if (from.y % stride.y != 0 || from.z % stride.z != 0) return;
    const std::size_t row = mask.grid.index({1, from.y / stride.y + 1, from.z / stride.z + 1});
    for (int x = (from.x + stride.x - 1) / stride.x; x * stride.x < from.x + count; ++x)
      mask.values[row + x] = 1;
  });
  return mask;
}

Structure union_of(const std::vector<const Structure*>& parts) {
  std::vector<Run> all;
  for (const Structure* part : parts) all.insert(all.end(), part->runs.begin(), part->runs.end());
  std::ranges::sort(all, {}, &Run::first);
  Structure whole;
  for (const Run& run : all) {
    if (whole.runs.empty() || whole.runs.back().first + whole.runs.back().count < run.first) {
      whole.runs.push_back(run);
    }
    Run& last = whole.runs.back();
    last.count = std::max(last.count, run.first + run.count - last.first);
  }
  return whole;
}

}  // namespace ablate
