#pragma once

#include "engine/imaging/ct.hpp"

namespace ablate::test {

/// Returns the mean of the axial pixels within 1.5 mm of a point.
[[nodiscard]] inline double mean_hu(const CtSeries& series, const Vec3& point_mm) {
  const Voxels<float> patch =
      series.slice({{5, 5, 1}, point_mm - Vec3(1.5, 1.5, 0), glm::dmat3(0.75)});
  double sum = 0;
  for (const float hu : patch.values) sum += hu / 25;
  return sum;
}

}  // namespace ablate::test
