#include "engine/imaging/tumour_outline.hpp"

#include <algorithm>

namespace ablate {

TumourOutline::TumourOutline(const Problem& problem, const Tumour& tumour)
    : tumours_(problem), surface_(tumour.surface_mm) {
  for (const Vec3& point : tumour.surface_mm) bounds_.include(point);
}

double TumourOutline::distance_mm(const Vec3& rest_mm) const {
  const double distance_mm = std::min(surface_.distance_mm(rest_mm), 1e3);
  return bounds_.contains(rest_mm) && tumours_.contains(rest_mm) ? -distance_mm : distance_mm;
}

Voxels<float> TumourOutline::distances_mm(const CtSeries& series, const VoxelGrid& slice,
                                          double reach_mm) const {
  constexpr double max_shift_mm = 5;
  constexpr double max_pixels = 56;
  if (bounds_.empty()) return {};
  const glm::dmat3 axes = slice.axes_mm / slice.spacing_mm().x;
  const double radius_mm = 0.5 * largest(bounds_.size()) + reach_mm + max_shift_mm;
  const double height_mm = glm::dot(bounds_.centre() - slice.origin_mm, axes[2]);
  if (std::abs(height_mm) > radius_mm) return {};
  const double step_mm = std::max(0.8, 2 * radius_mm / max_pixels);
  const int pixels = static_cast<int>(2 * radius_mm / step_mm) + 1;
  const VoxelGrid grid{{pixels, pixels, 1},
                       bounds_.centre() - axes * Vec3(radius_mm, radius_mm, height_mm),
                       step_mm * axes};
  return sample_voxels<float>(
      grid, [&](const Vec3& point) { return distance_mm(series.rest_position(point)); });
}

}  // namespace ablate
