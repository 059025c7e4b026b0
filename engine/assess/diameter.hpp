#pragma once

#include <algorithm>

#include "engine/assess/tumours.hpp"

namespace ablate {

/// Returns a tumour's greatest diameter, by which a radiologist states its size.
[[nodiscard]] inline double greatest_diameter_mm(const Tumour& tumour) {
  double greatest_mm = 0;
  for (std::size_t first = 0; first < tumour.surface_mm.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second)
      greatest_mm =
          std::max(greatest_mm, glm::distance(tumour.surface_mm[first], tumour.surface_mm[second]));
  }
  return greatest_mm;
}

}  // namespace ablate
