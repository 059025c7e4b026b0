#include "engine/physics/traced_stretches.hpp"

#include <algorithm>

namespace ablate {

TracedStretches::TracedStretches(const Problem& problem, const BloodFlow& blood) : blood_(blood) {
  std::map<TissueId, std::vector<std::uint32_t>> by_tissue;
  for (std::uint32_t index = 0; index < blood.stretches().size(); ++index) {
    const Tube& tube = problem.vessels[blood.stretches()[index].tube];
    if (tube.traced_share) by_tissue[tube.tissue].push_back(index);
  }
  for (const auto& [tissue, stretches] : by_tissue) {
    std::vector<Vec3> middles;
    for (const std::uint32_t index : stretches)
      middles.push_back(blood.stretches()[index].rod.bounds().centre());
    lines_.emplace(tissue, Lines{stretches, NearestPoint(middles)});
  }
}

std::optional<std::uint32_t> TracedStretches::at(const Vec3& point_mm, const Region* region) const {
  // A trunk's wall may be nearer to the axis of a small branch than to its own.
  constexpr std::size_t candidates = 16;
  if (region == nullptr || !region->is_traced) return std::nullopt;
  const Lines& lines = lines_.at(region->tissue);
  return lines.stretches[std::ranges::min(
      lines.middles.nearest(point_mm, candidates), {}, [&](std::uint32_t at) {
        return blood_.stretches()[lines.stretches[at]].rod.distance(point_mm);
      })];
}

}  // namespace ablate
