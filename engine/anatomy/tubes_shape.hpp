#pragma once

#include "engine/anatomy/shape.hpp"
#include "engine/base/rows.hpp"

namespace ablate {

/// The union of many rods: a vessel tree, or the ribs. Its level is exact near their walls, and
/// farther out never overstates the distance.
class TubesShape final : public Shape {
 public:
  static constexpr double exact_within_mm = 3;

  explicit TubesShape(std::vector<Rod> rods);

  [[nodiscard]] double level(const Vec3& point_mm) const override;
  [[nodiscard]] const std::vector<Rod>& rods() const { return rods_; }
  /// Returns the widest rod that contains the point, or null if there is none.
  [[nodiscard]] const Rod* rod_at(const Vec3& point_mm) const;
  /// Returns the indices of all the rods within `exact_within_mm` of the point, and of some others.
  [[nodiscard]] std::span<const std::uint32_t> rods_near(const Vec3& point_mm) const {
    return near_[cells_.index(cell_at(point_mm))];
  }

 private:
  [[nodiscard]] glm::ivec3 cell_at(const Vec3& point_mm) const;

  std::vector<Rod> rods_;
  VoxelGrid cells_;
  Rows<std::uint32_t> near_;
  std::vector<double> clearance_mm_;  ///< The distance from each cell's centre to the nearest rod.
};

}  // namespace ablate
