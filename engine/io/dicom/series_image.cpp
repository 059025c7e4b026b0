#include "engine/io/dicom/series_image.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/io/dicom/pixels.hpp"
#include "engine/io/dicom/slice_spacing.hpp"

namespace ablate {
namespace {

constexpr double max_gap_mm = 40;
constexpr double finest_step_mm = 1;

Remarks remarks_on_gaps(const Series& series) {
  const std::vector<double> heights_mm = series.heights_mm();
  int gaps = 0;
  double widest_mm = 0;
  double level_mm = 0;
  for (std::size_t index = 0; index + 1 < heights_mm.size(); ++index) {
    const double step_mm = heights_mm[index + 1] - heights_mm[index];
    if (!is_gap_after(heights_mm, index) && step_mm <= max_gap_mm) continue;
    ++gaps;
    if (step_mm <= widest_mm) continue;
    widest_mm = step_mm;
    level_mm = series.slices[index].plane.origin_mm.z;
  }
  if (widest_mm > max_gap_mm) {
    throw InputError(fmt::format(
        "slices are missing from {}, where {:.0f} mm lie between two of them; copy all of it",
        series.title(), widest_mm));
  }
  if (gaps == 0) return {};
  return {
      .questions = {fmt::format(
          "Slices are missing from {}: {:.3g} mm lie between two of them, near z = {:.0f} mm{}. "
          "What is shown there is interpolated. Was all of it copied?",
          series.title(), widest_mm, level_mm,
          gaps > 1 ? fmt::format(", and there are {} gaps in all", gaps) : "")}};
}

/// Returns how many evenly spaced slices the series needs, or zero if it is even already.
int even_levels(const std::vector<double>& heights_mm) {
  const double length_mm = heights_mm.back() - heights_mm.front();
  const double mean_mm = length_mm / static_cast<double>(heights_mm.size() - 1);
  double shortest_mm = mean_mm;
  bool is_even = true;
  for (std::size_t index = 1; index < heights_mm.size(); ++index) {
    shortest_mm = std::min(shortest_mm, heights_mm[index] - heights_mm[index - 1]);
    const double due_mm = heights_mm.front() + mean_mm * static_cast<double>(index);
    is_even = is_even && std::abs(heights_mm[index] - due_mm) < 0.15 * mean_mm;
  }
  if (is_even) return 0;
  const double step_mm = std::max(shortest_mm, std::min(finest_step_mm, mean_mm));
  return static_cast<int>(std::lround(length_mm / step_mm)) + 1;
}

std::span<std::int16_t> slice_of(RawImage& image, std::size_t level) {
  const std::size_t area = image.grid.index({0, 0, 1});
  return {reinterpret_cast<std::int16_t*>(image.bytes.data()) + level * area, area};
}

RawImage blank_image(const VoxelGrid& grid) {
  require_volume(grid.size, 1);
  require_sound_grid(grid);
  RawImage image{grid};
  image.holds<std::int16_t>();
  image.bytes.resize(grid.count() * image.value_bytes);
  return image;
}

RawImage evened(RawImage stack, const std::vector<double>& heights_mm, int levels,
                bool holds_labels) {
  VoxelGrid grid = stack.grid;
  grid.axes_mm[2] *= (grid.size.z - 1.0) / (levels - 1);
  grid.size.z = levels;
  RawImage image = blank_image(grid);
  for (int level = 0; level < levels; ++level) {
    const double height_mm =
        glm::mix(heights_mm.front(), heights_mm.back(), level / (levels - 1.0));
    const std::size_t above =
        std::upper_bound(heights_mm.begin() + 1, heights_mm.end() - 1, height_mm) -
        heights_mm.begin();
    const double share =
        (height_mm - heights_mm[above - 1]) / (heights_mm[above] - heights_mm[above - 1]);
    const double weight = holds_labels ? std::round(share) : share;
    std::ranges::transform(
        slice_of(stack, above - 1), slice_of(stack, above), slice_of(image, level).begin(),
        [&](double low, double high) {
          return static_cast<std::int16_t>(std::rint(glm::mix(low, high, weight)));
        });
  }
  return image;
}

/// The grid runs straight from the first slice to the last, and would shear any slice off that
/// line.
bool has_shifted_slices(const Series& series) {
  constexpr double tolerated_mm = 1;
  const Slice& low = series.slices.front();
  const Slice& high = series.slices.back();
  return high.height_mm > low.height_mm &&
         std::ranges::any_of(series.slices, [&](const Slice& each) {
           const double share = (each.height_mm - low.height_mm) / (high.height_mm - low.height_mm);
           return glm::distance(each.plane.origin_mm,
                                glm::mix(low.plane.origin_mm, high.plane.origin_mm, share)) >
                  tolerated_mm;
         });
}

}  // namespace

void read_slices(const Path& source, const std::vector<WantedSlice>& wanted) {
  std::map<std::size_t, std::vector<WantedSlice>> by_file;
  for (const WantedSlice& each : wanted) by_file[each.slice->file].push_back(each);
  for_each_dicom_file(source, [&](const DicomFile& file) {
    if (!by_file.contains(file.index)) return;
    const DataSet data = DataSet::whole_of(file);
    const Pixels pixels(data, file);
    for (const auto& [slice, values] : by_file[file.index]) {
      require_valid(values.size() == pixels.per_frame() &&
                    std::cmp_less(slice->frame, pixels.frames()));
      const std::size_t first = slice->frame * values.size();
      for (std::size_t pixel = 0; pixel < values.size(); ++pixel) {
        const double value = slice->plane.intercept +
                             slice->plane.slope * static_cast<double>(pixels.at(first + pixel));
        values[pixel] = static_cast<std::int16_t>(std::rint(std::clamp(value, -32768.0, 32767.0)));
      }
    }
  });
}

RawImage read_series(const Path& source, const Series& series, bool holds_labels) {
  Remarks remarks = remarks_on_gaps(series);
  if (has_shifted_slices(series)) {
    remarks.questions.push_back(fmt::format(
        "The slices of {} are shifted against each other. Is it one scan?", series.title()));
  }
  RawImage image = blank_image(series.grid());
  std::vector<WantedSlice> wanted;
  wanted.reserve(series.slices.size());
  for (const Slice& slice : series.slices)
    wanted.push_back({&slice, slice_of(image, wanted.size())});
  read_slices(source, wanted);
  const std::vector<double> heights_mm = series.heights_mm();
  if (const int levels = even_levels(heights_mm); levels > 0)
    image = evened(std::move(image), heights_mm, levels, holds_labels);
  image.remarks = remarks;
  return image;
}

DicomReference reference_to(const Series& series) {
  DicomReference reference{.study_uid = series.study_uid,
                           .series_uid = series.series_uid,
                           .frame_of_reference_uid = series.frame_of_reference_uid,
                           .class_uid = series.class_uid,
                           .slice_grid = series.grid()};
  const Vec3 normal = series.slices[0].plane.normal();
  VoxelGrid& grid = reference.slice_grid;
  grid.size.z = 1;
  grid.axes_mm[2] = normal * glm::dot(normal, grid.axes_mm[2]);
  for (const Slice& slice : series.slices) {
    reference.slices.push_back(
        {slice.instance_uid, slice.is_one_of_several ? slice.frame + 1 : 0, slice.plane.origin_mm});
  }
  return reference;
}

}  // namespace ablate
