#include "engine/devices/probe.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr double pi = std::numbers::pi;
constexpr int rods_per_tine = 12;
/// Tines shorter than this hardly clear the shaft, so the end of the shaft still conducts.
constexpr double min_working_tine_mm = 2;

}  // namespace

template <class Frame>
BasicProbe<Frame> BasicProbe<Frame>::aimed(const ProbeModel& model, const Vec3& entry_mm,
                                           const Vec3& tip_mm, double roll_deg) {
  if (glm::distance(entry_mm, tip_mm) < 1e-3) {
    throw InputError("the entry and the tip are the same point; put the entry back on the shaft");
  }
  using Point = FramePoint<Frame>;
  return {model, BasicNeedlePath<Frame>::through(Point(entry_mm), Point(tip_mm)), roll_deg};
}

template <class Frame>
bool BasicProbe<Frame>::is_within(const Box& box) const {
  return std::ranges::all_of(active_rods(), [&](const Rod& rod) {
    return box.contains(rod.bounds().low) && box.contains(rod.bounds().high);
  });
}

template <class Frame>
Vec3 BasicProbe<Frame>::outward(double turns) const {
  return around(axis(), 2 * pi * (turns + roll_deg / 360));
}

template <class Frame>
BasicProbe<Frame> BasicProbe<Frame>::straightened() const {
  if (!path.is_bent()) return *this;
  const Vec3 line = path.direction_at(model.shaft_mm);
  return along<Frame>({path.entry, path.entry + depth_mm() * line, line});
}

template <class Frame>
std::vector<Vec3> BasicProbe<Frame>::needle_offsets_mm() const {
  const double ring_mm =
      model.needles > 1 ? model.spacing_mm / (2 * std::sin(pi / model.needles)) : 0;
  std::vector<Vec3> offsets_mm(model.needles);
  for (int needle = 0; needle < model.needles; ++needle)
    offsets_mm[needle] = ring_mm * outward(static_cast<double>(needle) / model.needles);
  return offsets_mm;
}

template <class Frame>
std::vector<Rod> BasicProbe<Frame>::needle_tips() const {
  std::vector<Rod> rods;
  rods.reserve(model.needles);
  for (const Vec3& offset_mm : needle_offsets_mm())
    rods.push_back(path.rod(offset_mm, model.active_mm, model.radius_mm));
  return rods;
}

template <class Frame>
std::vector<std::vector<Rod>> BasicProbe<Frame>::shafts() const {
  std::vector<std::vector<Rod>> all;
  all.reserve(model.needles);
  for (const Vec3& offset_mm : needle_offsets_mm())
    all.push_back(path.chain(offset_mm, model.shaft_mm, model.radius_mm));
  return all;
}

template <class Frame>
std::vector<std::vector<Rod>> BasicProbe<Frame>::tines() const {
  std::vector<std::vector<Rod>> all;
  const double bend_mm = model.diameter_mm / 4;
  const int segments = static_cast<int>(std::ceil(deployed * rods_per_tine));
  for (int tine = 0; tine < model.tines && segments > 0; ++tine) {
    const Vec3 side = outward(static_cast<double>(tine) / model.tines);
    const auto point = [&](int segment) {
      const double angle = pi * deployed * segment / segments;
      return tip_mm() + bend_mm * (std::sin(angle) * axis() + (1 - std::cos(angle)) * side);
    };
    std::vector<Rod>& chain = all.emplace_back();
    for (int segment = 0; segment < segments; ++segment) {
      chain.push_back({point(segment), point(segment + 1), model.tine_radius_mm});
    }
  }
  return all;
}

template <class Frame>
std::vector<Rod> BasicProbe<Frame>::active_rods() const {
  std::vector<Rod> rods;
  if (deployed * pi * model.diameter_mm / 4 < min_working_tine_mm) rods = needle_tips();
  for (const std::vector<Rod>& tine : tines()) rods.insert(rods.end(), tine.begin(), tine.end());
  return rods;
}

template <class Frame>
std::vector<Rod> BasicProbe<Frame>::metal() const {
  std::vector<Rod> rods;
  for (const std::vector<Rod>& shaft : shafts())
    rods.insert(rods.end(), shaft.begin(), shaft.end());
  for (const std::vector<Rod>& tine : tines()) rods.insert(rods.end(), tine.begin(), tine.end());
  return rods;
}

template struct BasicProbe<RestFrame>;
template struct BasicProbe<TableFrame>;

}  // namespace ablate
