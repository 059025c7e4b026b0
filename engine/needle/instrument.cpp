#include "engine/needle/instrument.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

/// The way in which a beam gives that is clamped near its tip, and is pushed onto a straight line
/// through that tip at two supports. All distances are behind the tip.
class SwingShape {
 public:
  SwingShape(double clamp_mm, const glm::dvec2& supports_mm)
      : clamp_mm_(clamp_mm), supports_mm_(supports_mm) {
    loads_ =
        glm::inverse(glm::dmat2(response(supports_mm.x), response(supports_mm.y))) * supports_mm;
  }

  /// Returns the offset for each radian between the line and the clamp.
  [[nodiscard]] double offset_mm(double at_mm) const { return glm::dot(loads_, response(at_mm)); }

 private:
  /// Returns 6 E I times the deflection under a unit load at each support.
  [[nodiscard]] glm::dvec2 response(double at_mm) const {
    const glm::dvec2 x(std::max(at_mm - clamp_mm_, 0.0));
    const glm::dvec2 load = supports_mm_ - clamp_mm_;
    return glm::min(x, load) * glm::min(x, load) * (3.0 * glm::max(x, load) - glm::min(x, load));
  }

  double clamp_mm_;
  glm::dvec2 supports_mm_;
  glm::dvec2 loads_{};
};

}  // namespace

TableProbe on_table(const Probe& probe, const std::optional<Motion>& caught, const Motion& now) {
  constexpr double grip_mm = 22;  // From the hub to the middle of the handle.
  const NeedlePath& rest = probe.path;
  const Motion wall;
  TablePath path{caught.value_or(wall).to_table(rest.entry),
                 (caught ? now : wall).to_table(rest.tip), rest.axis, rest.bend_mm};
  const double skin_mm = glm::length(path.tip - path.entry);
  if (!caught || skin_mm < 1 || rest.depth_mm() < 1) return probe.along(path);
  const Vec3 swing = glm::normalize(rest.tip - rest.entry) - (path.tip - path.entry) / skin_mm;
  if (glm::length(swing) < 1e-3) return probe.along(path);

  const ProbeModel& model = probe.model;
  const SwingShape shape(std::min(model.active_mm, 0.6 * skin_mm),
                         {skin_mm, std::max(model.shaft_mm, skin_mm + grip_mm) + grip_mm});
  if (!path.is_bent())
    path.bend_mm.resize(
        static_cast<std::size_t>(std::ceil(model.shaft_mm / TablePath::bend_step_mm)));
  for (std::size_t step = 0; step < path.bend_mm.size(); ++step)
    path.bend_mm[step] +=
        shape.offset_mm(static_cast<double>(step + 1) * TablePath::bend_step_mm) * swing;
  return probe.along(path);
}

}  // namespace ablate
