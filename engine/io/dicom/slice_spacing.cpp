#include "engine/io/dicom/slice_spacing.hpp"

#include <algorithm>

namespace ablate {

std::vector<double> distinct_heights(std::vector<double> heights_mm) {
  std::ranges::sort(heights_mm);
  const auto repeated = std::ranges::unique(
      heights_mm, [](double low, double high) { return high - low < same_height_mm; });
  heights_mm.erase(repeated.begin(), repeated.end());
  return heights_mm;
}

bool is_gap_after(const std::vector<double>& heights_mm, std::size_t index) {
  constexpr std::size_t neighbours = 3;
  const auto median_step = [&](std::size_t first, std::size_t end) {
    std::vector<double> steps;
    for (std::size_t at = first; at < end && at + 1 < heights_mm.size(); ++at)
      steps.push_back(heights_mm[at + 1] - heights_mm[at]);
    std::ranges::sort(steps);
    return steps.empty() ? 0 : steps[(steps.size() - 1) / 2];
  };
  const double usual = std::max(median_step(index - std::min(index, neighbours), index),
                                median_step(index + 1, index + 1 + neighbours));
  return usual > 0 && heights_mm[index + 1] - heights_mm[index] > 1.6 * usual;
}

}  // namespace ablate
