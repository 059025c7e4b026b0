#pragma once

#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// The centre line of a needle, which is straight.
template <class Frame>
struct BasicNeedlePath {
  FramePoint<Frame> entry;  ///< The skin puncture; without skin, any point on the line.
  FramePoint<Frame> tip;
  Vec3 axis{0, 0, 1};  ///< The unit vector along which the tip points.

  [[nodiscard]] static BasicNeedlePath through(const FramePoint<Frame>& entry,
                                               const FramePoint<Frame>& tip) {
    return {entry, tip, glm::normalize(tip - entry)};
  }

  /// Returns the distance from the entry to the tip, which is negative while the tip is outside.
  [[nodiscard]] double depth_mm() const { return glm::dot(tip - entry, axis); }
  [[nodiscard]] FramePoint<Frame> behind_tip(double distance_mm) const {
    return tip - distance_mm * axis;
  }
  [[nodiscard]] BasicNeedlePath advanced(double by_mm) const {
    return {entry, tip + by_mm * axis, axis};
  }
  /// Returns the last `length_mm` of a needle that runs `offset_mm` beside this line, as a rod
  /// whose rounded ends lie within that length.
  [[nodiscard]] Rod rod(const Vec3& offset_mm, double length_mm, double radius_mm) const {
    const Vec3 end = tip.mm + offset_mm;
    return {end - (length_mm - radius_mm) * axis, end - radius_mm * axis, radius_mm};
  }

  bool operator==(const BasicNeedlePath&) const = default;
};

/// A path in the rest frame of the tissue around the tip, as the physics uses it.
using NeedlePath = BasicNeedlePath<RestFrame>;
using TablePath = BasicNeedlePath<TableFrame>;

/// Wider than `position_range`, since a needle may move on from any position that a scenario gives.
inline constexpr Range reachable_range{-1e6, 1e6};

void describe(auto& visit, NeedlePath& path) {
  visit("entry_mm", path.entry, reachable_range);
  visit("tip_mm", path.tip, reachable_range);
  visit("axis", path.axis);
  visit.require("axis", is_unit(path.axis), "it must have the length 1");
}

}  // namespace ablate
