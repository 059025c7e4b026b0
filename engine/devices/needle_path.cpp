#include "engine/devices/needle_path.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {

template <class Frame>
Vec3 BasicNeedlePath<Frame>::bend_at(double distance_mm) const {
  const double steps = std::max(distance_mm, 0.0) / bend_step_mm;
  const std::size_t next = std::min(static_cast<std::size_t>(steps), bend_mm.size() - 1);
  return glm::mix(next > 0 ? bend_mm[next - 1] : Vec3(), bend_mm[next],
                  steps - static_cast<double>(next));
}

template <class Frame>
double BasicNeedlePath<Frame>::depth_mm() const {
  const double along_mm = glm::dot(tip - entry, axis);
  return is_bent() && along_mm > 0 ? glm::length(tip - entry) : along_mm;
}

template <class Frame>
FramePoint<Frame> BasicNeedlePath<Frame>::behind_tip(double distance_mm) const {
  const FramePoint<Frame> on_line = tip - distance_mm * axis;
  return is_bent() ? on_line + bend_at(distance_mm) : on_line;
}

template <class Frame>
Vec3 BasicNeedlePath<Frame>::direction_at(double distance_mm) const {
  if (!is_bent()) return axis;
  const Vec3 span_mm = behind_tip(distance_mm) - behind_tip(distance_mm + bend_step_mm);
  return glm::length(span_mm) > 0 ? glm::normalize(span_mm) : axis;
}

template <class Frame>
BasicNeedlePath<Frame> BasicNeedlePath<Frame>::advanced(double by_mm) const {
  if (by_mm == 0) return *this;
  if (!is_bent()) return {entry, tip + by_mm * axis, axis};
  BasicNeedlePath moved{entry, behind_tip(-by_mm), by_mm > 0 ? axis : direction_at(-by_mm)};
  moved.bend_mm.reserve(bend_mm.size());
  for (std::size_t step = 1; step <= bend_mm.size(); ++step) {
    const double back_mm = static_cast<double>(step) * bend_step_mm;
    moved.bend_mm.push_back(behind_tip(back_mm - by_mm) - (moved.tip - back_mm * moved.axis));
  }
  return moved;
}

template <class Frame>
Rod BasicNeedlePath<Frame>::rod(const Vec3& offset_mm, double length_mm, double radius_mm) const {
  const Vec3 end = tip.mm + offset_mm;
  Rod rod{end - (length_mm - radius_mm) * axis, end - radius_mm * axis, radius_mm};
  if (is_bent()) rod.from += bend_at(length_mm - radius_mm);
  return rod;
}

template <class Frame>
std::vector<Rod> BasicNeedlePath<Frame>::chain(const Vec3& offset_mm, double length_mm,
                                               double radius_mm) const {
  constexpr double tolerance_mm = 0.1;
  if (!is_bent()) return {rod(offset_mm, length_mm, radius_mm)};
  const auto between = [&](double near_mm, double far_mm) {
    return Rod{behind_tip(far_mm).mm + offset_mm, behind_tip(near_mm).mm + offset_mm, radius_mm};
  };
  const auto fits = [&](double near_mm, double far_mm) {
    const Vec3 middle_mm = behind_tip(0.5 * (near_mm + far_mm)).mm + offset_mm;
    return between(near_mm, far_mm).distance(middle_mm) + radius_mm <= tolerance_mm;
  };
  const double end_mm = length_mm - radius_mm;
  std::vector<Rod> rods;
  double near_mm = radius_mm;
  do {
    double far_mm = near_mm + bend_step_mm;
    while (far_mm < end_mm && fits(near_mm, far_mm + bend_step_mm)) far_mm += bend_step_mm;
    rods.push_back(between(near_mm, std::min(far_mm, end_mm)));
    near_mm = far_mm;
  } while (near_mm < end_mm);
  return rods;
}

template struct BasicNeedlePath<RestFrame>;
template struct BasicNeedlePath<TableFrame>;

}  // namespace ablate
