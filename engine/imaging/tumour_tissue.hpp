#pragma once

#include <algorithm>

#include "engine/physics/problem.hpp"

namespace ablate {

/// Tests whether a point is in any tumour, without going through the other regions.
class TumourTissue {
 public:
  explicit TumourTissue(const Problem& problem) {
    for (const Region& region : problem.anatomy.regions) {
      if (problem.tissues[region.tissue].role == Role::tumour) shapes_.push_back(region.shape);
    }
  }

  [[nodiscard]] bool contains(const Vec3& rest_mm) const {
    return std::ranges::any_of(shapes_,
                               [&](const SharedShape& shape) { return shape->contains(rest_mm); });
  }

 private:
  std::vector<SharedShape> shapes_;
};

}  // namespace ablate
