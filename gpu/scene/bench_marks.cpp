#include "gpu/scene/bench_marks.hpp"

#include "gpu/scene/probe_parts.hpp"

namespace ablate::gpu {

std::vector<Draw> bench_marks(const Scenario& scenario, const BenchView& view, double pixel_mm) {
  const auto bead = [&](const Vec3& at_mm, double pixels) {
    return Rod{at_mm, at_mm + Vec3(0, 0, 0.01 * pixel_mm), pixels * pixel_mm};
  };
  std::vector<Rod> sources;
  std::vector<Rod> sensors;
  std::vector<Rod> picked;
  for (const Source& source : scenario.problem.sources) {
    if (!source.region && source.group == nullptr) sources.push_back(bead(source.at_mm, 4));
  }
  sensors.reserve(scenario.sensors.size());
  for (const Sensor& sensor : scenario.sensors) sensors.push_back(bead(sensor.at_mm, 3.5));
  if (view.picked_mm) picked.push_back(bead(*view.picked_mm, 5));
  if (view.line && view.line->from != view.line->to)
    picked.push_back({view.line->from, view.line->to, 1.2 * pixel_mm});
  return {solid_rods(sources, {1, 0.3, 0.2}), solid_rods(sensors, {0.34, 0.71, 0.91}),
          solid_rods(picked, {1, 1, 1})};
}

}  // namespace ablate::gpu
