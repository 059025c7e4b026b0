#include "engine/io/image/hounsfield.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr double usual_intercept_hu = -1024;
/// Scanners mark what lies outside their field of view by values below this.
constexpr double padding_hu = -1500;

/// Returns about 100,000 of the image's values, in ascending order and without the padding.
std::vector<double> sorted_sample(const RawImage& image) {
  const std::size_t count = image.grid.count();
  std::vector<double> values;
  for (std::size_t voxel = 0; voxel < count; voxel += count / 200'000 * 2 + 1) {
    if (const double value = image.at(voxel); value > padding_hu) values.push_back(value);
  }
  if (values.empty()) throw InputError("the scan is empty; export it again");
  std::ranges::sort(values);
  return values;
}

/// Returns what must be added to the values to give Hounsfield units, or nullopt if nothing does.
std::optional<double> offset_to_hounsfield(const std::vector<double>& sorted) {
  const auto share = [&](double low, double high) {
    return static_cast<double>(std::ranges::upper_bound(sorted, high) -
                               std::ranges::lower_bound(sorted, low)) /
           static_cast<double>(sorted.size());
  };
  if (share(-infinity, -500) > 0.005) return 0;
  // Without its intercept, a CT has air near 0, fat and soft tissue near 1024, and little between.
  if (share(850, 1350) > 0.7 * share(400, infinity) && share(850, 1350) > 0.03)
    return usual_intercept_hu;
  // A CT that is cropped inside the body has no air, but has fat. A window would clip that.
  const bool is_clipped = share(sorted.front(), sorted.front()) > 0.05;
  if (share(-200, -40) > 0.005 && share(0, 250) > 0.3 && !is_clipped) return 0;
  return std::nullopt;
}

}  // namespace

Scan scan_of(const RawImage& image, const Box& box, double max_voxels) {
  if (image.layers > 1) {
    throw InputError(
        fmt::format("the image holds {} volumes; export one, as a 3D image", image.layers));
  }
  const std::vector<double> sample = sorted_sample(image);
  const std::optional<double> offset = offset_to_hounsfield(sample);
  const VoxelGrid& grid = image.grid;
  const glm::dmat3 to_index = glm::inverse(grid.axes_mm);
  const auto hu_of = [&](const Vec3& point_mm) {
    const auto stored = trilinear(grid, to_index * (point_mm - grid.origin_mm),
                                  [&](std::size_t voxel) { return image.at(voxel); });
    const double hu = stored.value_or(-infinity) + offset.value_or(0);
    if (!(hu > padding_hu)) return unscanned_hu;
    return static_cast<std::int16_t>(std::lround(std::clamp(hu, -1024.0, 4000.0)));
  };
  Scan scan{
      .image = sample_voxels<std::int16_t>(
          VoxelGrid::filling(box, std::max(smallest(grid.spacing_mm()), 1.0), max_voxels), hu_of),
      .is_hounsfield = offset.has_value(),
      .remarks = image.remarks};
  if (!offset) {
    scan.remarks.guesses.push_back(fmt::format(
        "The scan's values run from {:.4g} to {:.4g}, so it is an MRI or a windowed CT. No "
        "Hounsfield units are taken from it.",
        sample.front(), sample.back()));
  } else if (*offset != 0) {
    scan.remarks.questions.emplace_back(
        "The CT seems to have lost its intercept, since air is near 0 and water near 1024, and it "
        "is "
        "shifted by -1024 HU. Does it look like a CT in the soft-tissue window?");
  }
  return scan;
}

}  // namespace ablate
