#include "engine/io/image/scan_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <glm/mat2x2.hpp>

#include "engine/base/text.hpp"

namespace ablate {
namespace {

Vec3 normal_of(const VoxelGrid& grid) {
  return glm::normalize(glm::cross(grid.axes_mm[0], grid.axes_mm[1]));
}

/// Ranks the portal phase first, and a plain scan last.
int phase_rank(const std::string& description) {
  const std::string words = lower_case(description);
  const auto has_any = [&](std::initializer_list<const char*> parts) {
    return std::ranges::any_of(
        parts, [&](const char* part) { return words.find(part) != std::string::npos; });
  };
  if (has_any({"nativ", "plain", "unenh", "non-con", "noncon", "vnc", "w/o"})) return 0;
  return has_any({"port", "ven", "pv"}) ? 2 : 1;
}

}  // namespace

double ScanSummary::coverage(const Box& box) const {
  const Box whole = box.grown(0.1);
  const Vec3 shares = glm::max(whole.clipped(bounds).size(), 0.0) / whole.size();
  return shares.x * shares.y * shares.z;
}

ScanSummary summary_of(const VoxelGrid& grid) {
  constexpr std::array planes{"sagittal", "coronal", "axial"};
  return {.plane = planes.at(main_axis(normal_of(grid))),
          .slices = grid.size.z,
          .spacing_mm = std::abs(glm::dot(normal_of(grid), grid.axes_mm[2])),
          .bounds = grid.bounds()};
}

std::string thumbnail_of(const VoxelGrid& grid,
                         const std::function<double(std::size_t)>& value_at) {
  constexpr int size = ScanSummary::thumbnail_size;
  const int across = main_axis(normal_of(grid));
  const int right = across == 0 ? 1 : 0;
  const int down = across == 2 ? 1 : 2;
  const glm::dmat3& axes = grid.axes_mm;
  const glm::dmat2 to_pixels =
      glm::inverse(-glm::dmat2(axes[0][right], axes[0][down], axes[1][right], axes[1][down]));
  const Vec3 extent_mm = Vec3(grid.size) * grid.spacing_mm();
  std::vector<double> values(std::size_t{size} * size, -infinity);
  double low = infinity;
  double high = -infinity;
  for (int index = 0; index < size * size; ++index) {
    const glm::dvec2 place =
        glm::dvec2(glm::ivec2(index % size, index / size)) / (1.0 * size) - 0.5;
    const glm::ivec2 at = glm::floor(0.5 * glm::dvec2(grid.size) +
                                     to_pixels * place * std::max(extent_mm.x, extent_mm.y));
    if (!grid.contains({at, 0})) continue;
    values[index] = value_at(grid.index({at, 0}));
    low = std::min(low, values[index]);
    high = std::max(high, values[index]);
  }
  // A CT is shown in a window for the abdomen.
  const auto [black, white] = low < -500 ? std::pair(-160.0, 240.0) : std::pair(low, high);
  std::string greys;
  for (const double value : values) {
    const double share = value > black ? std::min((value - black) / (white - black), 1.0) : 0;
    greys += static_cast<char>(std::lround(255 * share));
  }
  return greys;
}

std::size_t best_scan(const std::vector<ScanSummary>& all, const std::optional<Box>& liver) {
  const auto merit = [&](const ScanSummary& each) {
    const double share = liver ? each.coverage(*liver) : 1;
    return std::tuple(each.is_named, share > 0, each.is_drawn_on,
                      each.modality == "CT" || each.modality.empty(), std::round(20 * share),
                      each.plane == "axial", !each.is_derived, phase_rank(each.description),
                      each.slices);
  };
  return std::ranges::max_element(all, {}, merit) - all.begin();
}

std::size_t index_of_series(const std::vector<std::string>& ids, const std::string& wanted) {
  const auto has_number = [&](const std::string& id) { return id.starts_with(wanted + '-'); };
  const auto found = std::ranges::count_if(ids, has_number) == 1
                         ? std::ranges::find_if(ids, has_number)
                         : std::ranges::find(ids, wanted);
  if (found != ids.end()) return found - ids.begin();
  throw InputError(fmt::format("\"{}\" is not one of the DICOM series; there are {}", wanted,
                               ids.empty() ? "none" : fmt::format("{}", fmt::join(ids, ", "))));
}

}  // namespace ablate
