#pragma once

#include <memory>
#include <span>

#include "engine/base/geometry.hpp"

namespace ablate {

/// Finds the nearest of many points. Any thread may ask.
class NearestPoint {
 public:
  explicit NearestPoint(std::span<const Vec3> points_mm);

  /// Infinite if there are none.
  [[nodiscard]] double distance_mm(const Vec3& from_mm) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace ablate
