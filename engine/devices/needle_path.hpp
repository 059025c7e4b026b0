#pragma once

#include <vector>

#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// The centre line of a needle: the straight line along which its tip points, and how far the shaft
/// is bent away from that.
template <class Frame>
struct BasicNeedlePath {
  static constexpr double bend_step_mm = 5;
  static constexpr std::size_t max_bend_points = 100;

  FramePoint<Frame> entry;  ///< The skin puncture; without skin, any point on the line.
  FramePoint<Frame> tip;
  Vec3 axis{0, 0, 1};  ///< The unit vector along which the tip points.
  /// The shaft's offsets from the line, at 1, 2, 3... steps behind the tip. Empty if it is
  /// straight.
  std::vector<Vec3> bend_mm;

  [[nodiscard]] static BasicNeedlePath through(const FramePoint<Frame>& entry,
                                               const FramePoint<Frame>& tip) {
    return {entry, tip, glm::normalize(tip - entry)};
  }

  [[nodiscard]] bool is_bent() const { return !bend_mm.empty(); }
  /// Returns the distance from the entry to the tip, which is negative while the tip is outside.
  [[nodiscard]] double depth_mm() const;
  /// Returns a point of the shaft. Beyond both ends the path runs straight on.
  [[nodiscard]] FramePoint<Frame> behind_tip(double distance_mm) const;
  /// Returns the unit vector along the shaft there, towards the tip.
  [[nodiscard]] Vec3 direction_at(double distance_mm) const;
  /// The tip goes straight ahead, or back along the shaft.
  [[nodiscard]] BasicNeedlePath advanced(double by_mm) const;
  /// Returns the last `length_mm` of a needle that runs `offset_mm` beside this path, as one rod
  /// whose rounded ends lie within that length.
  [[nodiscard]] Rod rod(const Vec3& offset_mm, double length_mm, double radius_mm) const;
  /// Returns the same as a chain that follows any bend to 0.1 mm, from the tip backward. Each rod
  /// points towards the tip.
  [[nodiscard]] std::vector<Rod> chain(const Vec3& offset_mm, double length_mm,
                                       double radius_mm) const;

  bool operator==(const BasicNeedlePath&) const = default;

 private:
  [[nodiscard]] Vec3 bend_at(double distance_mm) const;
};

extern template struct BasicNeedlePath<RestFrame>;
extern template struct BasicNeedlePath<TableFrame>;
/// A path in the rest frame of the tissue around the tip, as the physics uses it.
using NeedlePath = BasicNeedlePath<RestFrame>;
using TablePath = BasicNeedlePath<TableFrame>;

/// Wider than `position_range`, since a needle may move on from any position that a scenario gives.

void describe(auto& visit, NeedlePath& path) {
  visit("entry_mm", path.entry, reachable_range);
  visit("tip_mm", path.tip, reachable_range);
  visit("axis", path.axis);
  visit.require("axis", is_unit(path.axis), "it must have the length 1");
  visit("bend_mm", path.bend_mm, {.range = {-1e3, 1e3}, .max_items = NeedlePath::max_bend_points});
}

}  // namespace ablate
