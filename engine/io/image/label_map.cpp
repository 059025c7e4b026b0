#include "engine/io/image/label_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_runs = 50'000'000;
/// Cubic resampling overshoots a mask's value by up to this factor.
constexpr double overshoot = 1.3;

/// Calls `visit(first, count, value)` for each stretch of equal voxels, until it returns false.
template <class Visit>
void for_each_stretch(const RawImage& image, std::size_t layer, const Visit& visit) {
  constexpr std::ptrdiff_t block = 1024;
  const std::size_t count = image.grid.count();
  const std::size_t period = image.value_bytes * (image.is_interleaved ? image.layers : 1);
  const char* start =
      &image.bytes[image.first_byte + (image.is_interleaved ? 0 : layer * count * period)];
  const char* last = start + (count - 1) * period;
  for (std::size_t first = 0; first < count;) {
    // A stretch lasts while each byte equals the one that is a voxel further on.
    const char* at = start + first * period;
    while (last - at >= block && *at == at[period] && std::memcmp(at, at + period, block) == 0)
      at += block;
    const std::size_t end = (std::mismatch(at, last, at + period).first - start) / period + 1;
    const double value = image.at(first, layer);
    if (!visit(first, end - first, std::isnan(value) ? 0 : value)) return;
    first = end;
  }
}

/// What tells labels from a scan. The counts leave out the background, which is zero.
struct Tally {
  double low = infinity;
  double high = -infinity;
  double voxels = 0;
  double whole_voxels = 0;  ///< Those whose value is an integer.
  double water_voxels = 0;  ///< Those near 1024, as soft tissue is in a CT without its intercept.
  double stretches = 0;
  double lone_voxels = 0;  ///< Stretches of one voxel.
  std::set<double> values;

  [[nodiscard]] bool is_clearly_a_scan() const { return low < -100 || high > 1e9; }
  /// Returns whether the value changes from voxel to voxel, as noise and partial volume make it.
  [[nodiscard]] bool is_grainy() const {
    return values.size() > max_labels || (values.size() > 24 && lone_voxels > 0.5 * stretches);
  }
};

Tally tally_of(const RawImage& image, std::size_t layer) {
  // Scaled integers come back to within half a step of the labels that were saved.
  const double tolerance =
      std::clamp(image.is_stored_whole ? 0.51 * std::abs(image.slope) : 0, 0.01, 0.26);
  Tally tally;
  for_each_stretch(image, layer, [&](std::size_t, std::size_t count, double value) {
    tally.low = std::min(tally.low, value);
    tally.high = std::max(tally.high, value);
    if (std::abs(value) < 0.01) return true;
    const auto voxels = static_cast<double>(count);
    tally.voxels += voxels;
    if (std::abs(value - std::round(value)) <= tolerance) tally.whole_voxels += voxels;
    if (value > 900 && value < 1200) tally.water_voxels += voxels;
    if (count == 1) ++tally.lone_voxels;
    if (++tally.stretches < 2e6 && tally.values.size() <= max_labels) tally.values.insert(value);
    return !tally.is_clearly_a_scan();
  });
  return tally;
}

/// Returns whether values between 0 and `top` are only the blurred edge of a mask. In a scan they
/// are the body, which is thick and runs through the image's faces.
bool is_blurred_mask(const RawImage& image, std::size_t layer, double top) {
  const VoxelGrid& grid = image.grid;
  const auto is_between = [&](double value) { return value > 0.1 * top && value < 0.9 * top; };
  double between = 0;
  double full = 0;
  for_each_stretch(image, layer, [&](std::size_t, std::size_t count, double value) {
    if (value > 0.1 * top) (is_between(value) ? between : full) += static_cast<double>(count);
    return true;
  });
  if (between > 10 * full && between > 0.1 * static_cast<double>(grid.count())) return false;
  for (int face = 0; face < 6; ++face) {
    VoxelGrid side = grid;
    side.size[face / 2] = 1;
    std::size_t on_face = 0;
    for (std::size_t index = 0; index < side.count(); ++index) {
      glm::ivec3 at = side.place(index);
      at[face / 2] = face % 2 * (grid.size[face / 2] - 1);
      if (is_between(image.at(grid.index(at), layer))) ++on_face;
    }
    if (on_face > side.count() / 10) return false;
  }
  return true;
}

/// How one layer's values become labels.
struct Reading {
  double threshold = 0;  ///< If positive, all above it is label 1. Otherwise values are rounded.
  bool is_interpolated = false;
};

std::optional<Reading> reading_of(const RawImage& image, std::size_t layer) {
  const Tally tally = tally_of(image, layer);
  if (tally.is_clearly_a_scan()) return std::nullopt;
  const bool has_background = tally.voxels < static_cast<double>(image.grid.count());
  const bool is_whole = tally.whole_voxels == tally.voxels;
  if (is_whole && tally.low >= -1 && !tally.is_grainy()) {
    const bool is_stored_ct = !has_background || tally.water_voxels > 0.5 * tally.voxels;
    if (is_stored_ct && tally.values.size() > 2 && tally.high > 900) return std::nullopt;
    return Reading{};
  }
  for (const double top : {1.0, 100.0, 255.0}) {
    const bool is_in_range = tally.high <= overshoot * top && tally.low >= (1 - overshoot) * top;
    if (is_in_range && (top == 1 || tally.high > 0.9 * top) && is_blurred_mask(image, layer, top))
      return Reading{.threshold = 0.5 * top};
  }
  if (!is_whole && has_background && tally.high > overshoot && tally.high < max_labels &&
      tally.whole_voxels > 0.4 * tally.voxels) {
    return Reading{.is_interpolated = true};
  }
  return std::nullopt;
}

std::map<int, Structure> split(const RawImage& image, std::size_t layer, const Reading& reading) {
  std::map<int, Structure> labelled;
  std::size_t runs = 0;
  for_each_stretch(image, layer, [&](std::size_t first, std::size_t count, double value) {
    const int label = reading.threshold > 0 ? static_cast<int>(value > reading.threshold)
                                            : static_cast<int>(std::lround(value));
    if (label <= 0) return true;
    std::vector<Run>& own = labelled[label].runs;
    runs -= own.size();
    labelled[label].add_run(first, count);
    runs += own.size();
    if (labelled.size() <= max_labels && runs <= max_runs) return true;
    throw InputError(fmt::format(
        "it has over {} labels, or they are scattered like noise; export the segmentation again",
        max_labels));
  });
  return labelled;
}

/// Returns whether the structure holds most of the image's corners.
bool is_background(const VoxelGrid& grid, const Structure& structure) {
  int corners = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const glm::ivec3 at = (grid.size - 1) * glm::ivec3(corner & 1, corner >> 1 & 1, corner >> 2);
    if (structure.contains(grid.index(at))) ++corners;
  }
  return corners > 4;
}

Remarks remarks_on(const Reading& reading, const std::string& name) {
  Remarks remarks;
  if (reading.threshold > 0) {
    remarks.guesses.push_back(
        fmt::format("\"{}\" holds probabilities or blurred edges, and what is over {:g} is taken.",
                    name, reading.threshold));
  }
  if (reading.is_interpolated) {
    remarks.questions.push_back(fmt::format(
        "\"{}\" has values between its labels, as linear resampling leaves, and they are rounded. "
        "Are its edges right? Resampling by the nearest neighbour avoids this.",
        name));
  }
  return remarks;
}

}  // namespace

std::optional<Segmentation> labels_in(const RawImage& image, const std::string& name) {
  Segmentation found{image.grid, {}, image.is_oriented, image.remarks};
  const bool has_channels = image.layers > 1 && !image.has_label_layers;
  Reading loosest;
  int channel = 0;
  for (std::size_t layer = 0; layer < image.layers; ++layer) {
    const std::optional<Reading> reading = reading_of(image, layer);
    if (!reading && image.layers == 1) return std::nullopt;
    auto labelled = reading ? split(image, layer, *reading) : std::map<int, Structure>();
    if (!reading || (has_channels && labelled.size() > 1)) {
      throw InputError(
          fmt::format("the image holds {} volumes; export one, as a 3D image", image.layers));
    }
    if (reading->threshold > 0 || reading->is_interpolated) loosest = *reading;
    if (has_channels && layer == 0 && !labelled.empty() &&
        is_background(image.grid, labelled.begin()->second))
      continue;
    ++channel;
    for (auto& [label, structure] : labelled) {
      structure.label = has_channels ? channel : label;
      const std::pair key(has_channels ? 0 : layer, structure.label);
      if (image.names.contains(key)) structure.name = image.names.at(key);
      found.structures.push_back(std::move(structure));
    }
  }
  found.remarks.add(remarks_on(loosest, name));
  if (has_channels)
    found.remarks.guesses.push_back(fmt::format("Each channel of \"{}\" is one label.", name));
  return found;
}

}  // namespace ablate
