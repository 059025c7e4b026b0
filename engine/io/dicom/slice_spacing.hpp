#pragma once

#include <vector>

namespace ablate {

/// Slices closer than this are at the same height.
inline constexpr double same_height_mm = 0.05;

/// Returns the heights in ascending order, each once.
[[nodiscard]] std::vector<double> distinct_heights(std::vector<double> heights_mm);

/// Returns whether slices are missing after slice `index`: the step is much longer than is usual on
/// both sides of it. A change from thin slices to thick ones is no gap.
[[nodiscard]] bool is_gap_after(const std::vector<double>& heights_mm, std::size_t index);

}  // namespace ablate
