#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/base/geometry.hpp"

namespace ablate {

/// Finds the nearest of many points with a k-d tree. Queries are thread-safe.
class NearestPoint {
 public:
  explicit NearestPoint(std::span<const Vec3> points_mm);

  /// Returns the distance to the nearest point, or infinity if there are no points.
  [[nodiscard]] double distance_mm(const Vec3& from_mm) const;
  /// Returns the indices of the nearest points, at most `count` of them.
  [[nodiscard]] std::vector<std::uint32_t> nearest(const Vec3& from_mm, std::size_t count) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace ablate
