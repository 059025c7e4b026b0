#pragma once

#include "engine/anatomy/level_grid.hpp"

namespace ablate::adult {

/// The space that is still free in the chest or the belly. Each organ is moulded to it, and then
/// takes its part away, so no two overlap.
class Room {
 public:
  explicit Room(LevelFunction whole) : whole_(std::move(whole)) {}

  [[nodiscard]] double level(const Vec3& point) const;
  /// Returns the level of a solid that stays `gap_mm` clear of all that is there.
  [[nodiscard]] double fitted(double solid, const Vec3& point, double gap_mm) const;
  /// Returns the solid, sampled as `fitted` leaves it, and takes its space.
  SharedShape mould(const Box& bounds, double spacing_mm, double gap_mm,
                    const LevelFunction& level);
  void take(SharedShape shape) { taken_.push_back(std::move(shape)); }
  /// From now on a solid swells by up to that much where it comes near to the shape, so that the
  /// two lie against each other.
  void draw_towards(SharedShape shape, double by_mm);
  /// Returns the box that a solid within those bounds may come to fill.
  [[nodiscard]] Box swollen(const Box& bounds) const { return bounds.grown(swell_mm_); }

 private:
  LevelFunction whole_;
  std::vector<SharedShape> taken_;
  SharedShape neighbour_;
  double swell_mm_ = 0;
};

}  // namespace ablate::adult
