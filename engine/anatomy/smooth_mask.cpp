#include "engine/anatomy/smooth_mask.hpp"

#include <algorithm>
#include <numbers>

#include "engine/base/rows.hpp"

namespace ablate {
namespace {

constexpr double max_samples = 2.5e6;
constexpr double blur_reach = 3;  ///< In standard deviations.

/// Returns 3 V / A, which for a ball is its radius.
double thickness_mm(const Mask& mask, double volume_mm3) {
  const VoxelGrid& grid = mask.grid;
  const Vec3 face_mm2 = grid.voxel_mm3() / grid.spacing_mm();
  const std::array<std::size_t, 3> stride{1, grid.index({0, 1, 0}), grid.index({0, 0, 1})};
  double area_mm2 = 0;
  for (std::size_t index = 0; index < mask.values.size(); ++index) {
    if (mask.values[index] == 0) continue;
    const glm::ivec3 at = grid.place(index);
    for (int axis = 0; axis < 3; ++axis) {
      // Each face where a run of voxels begins has a twin where the run ends.
      if (at[axis] == 0 || mask.values[index - stride[axis]] == 0) area_mm2 += 2 * face_mm2[axis];
    }
  }
  return 3 * volume_mm3 / area_mm2;
}

/// Resamples one axis at `step` through a Gaussian of deviation `sigma`, both in voxels.
Voxels<float> blur_axis(const Voxels<float>& image, int axis, double step, double sigma) {
  const int count = image.grid.size[axis];
  const double first = -0.5 - blur_reach * sigma - step;
  VoxelGrid grid = image.grid;
  grid.size[axis] = static_cast<int>(std::ceil((count - 1 - 2 * first) / step)) + 1;
  grid.origin_mm += first * grid.axes_mm[axis];
  grid.axes_mm[axis] *= step;

  const auto below = [&](double x) { return 0.5 * std::erfc(-x / (sigma * std::numbers::sqrt2)); };
  const SparseMatrix weights = build_rows<Entry>(grid.size[axis], [&](std::size_t out, auto& row) {
    const double centre = first + step * static_cast<double>(out);
    for (int voxel = 0; voxel < count; ++voxel) {
      const double weight = below(voxel + 0.5 - centre) - below(voxel - 0.5 - centre);
      if (weight > 1e-4) row.push_back({std::uint32_t(voxel), static_cast<float>(weight)});
    }
  });

  glm::ivec3 unit(0);
  unit[axis] = 1;
  const std::size_t stride = image.grid.index(unit);
  Voxels<float> result{grid, std::vector<float>(grid.count())};
  const auto blur_row = [&](std::size_t row) {
    const glm::ivec3 start = grid.place(row * grid.size.x);
    float* out = &result.values[row * grid.size.x];
    const float* line = &image.values[image.grid.index(start - unit * start[axis])];
    if (axis == 0) {
      for (int x = 0; x < grid.size.x; ++x) {
        float sum = 0;
        for (const Entry& tap : weights[x]) sum += tap.value * line[tap.column];
        out[x] = sum;
      }
      return;
    }
    for (const auto [column, weight] : weights[start[axis]]) {
      for (int x = 0; x < grid.size.x; ++x) out[x] += weight * line[column * stride + x];
    }
  };
  for_each_index(grid.count() / grid.size.x, blur_row, 64);
  return result;
}

/// Returns the value that `count` samples exceed.
float threshold_for(const std::vector<float>& values, double count) {
  constexpr float min_threshold = 0.02F;
  std::vector<float> candidates;
  std::ranges::copy_if(values, std::back_inserter(candidates),
                       [](float value) { return value > min_threshold; });
  const auto rank = std::max<std::ptrdiff_t>(std::lround(count), 1);
  if (rank >= std::ssize(candidates)) return min_threshold;
  std::ranges::nth_element(candidates, candidates.begin() + rank, std::greater());
  return candidates[rank];
}

}  // namespace

std::shared_ptr<const Shape> smooth_mask(const Mask& mask) {
  const Vec3 spacing = mask.grid.spacing_mm();
  const double volume_mm3 =
      static_cast<double>(std::ranges::count(mask.values, 1)) * mask.grid.voxel_mm3();
  // The steps between slices vanish only if the blur reaches about one slice thickness sideways.
  const double blur_mm = std::clamp(0.25 * thickness_mm(mask, volume_mm3), 0.6 * smallest(spacing),
                                    std::max(0.8 * largest(spacing), 1.0));
  const Vec3 sigma_mm = glm::max(Vec3(blur_mm), 0.45 * spacing);
  const Vec3 extent_mm = Vec3(mask.grid.size) * spacing + 2 * blur_reach * sigma_mm;
  const double step_mm =
      std::max(0.5 * blur_mm, std::cbrt(extent_mm.x * extent_mm.y * extent_mm.z / max_samples));

  Voxels<float> image{mask.grid, {mask.values.begin(), mask.values.end()}};
  std::array<int, 3> axes{0, 1, 2};
  std::ranges::stable_sort(axes, {}, [&](int axis) { return spacing[axis]; });
  for (const int axis : axes) {
    image = blur_axis(image, axis, step_mm / spacing[axis], sigma_mm[axis] / spacing[axis]);
  }
  const float threshold = threshold_for(image.values, volume_mm3 / image.grid.voxel_mm3());
  for (float& value : image.values) value -= threshold;
  return std::make_shared<SampledShape>(std::move(image));
}

}  // namespace ablate
