#include "gpu/ultrasound/echo_scene.hpp"

#include "engine/base/assign.hpp"

namespace ablate::gpu {

FanLayout::FanLayout(const glm::dvec2& size, double depth_mm) {
  constexpr double above_mm = Beam::face_radius_mm * 0.2;
  // A narrow picture loses the fan's lower corners, as on a scanner.
  const double width_mm = 1.66 * (Beam::face_radius_mm + depth_mm) * std::sin(Beam::half_angle);
  pixel_mm = std::max(width_mm / size.x, 1.1 * (depth_mm + above_mm) / size.y);
  corner_mm = 0.5 * (glm::dvec2(0, depth_mm - above_mm) - pixel_mm * size);
}

EchoSceneBuilder::EchoSceneBuilder(const SharedScenario& scenario)
    : body_(scenario->problem.anatomy.body),
      voxelised_scenario_(scenario),
      anatomy_(std::make_shared<EchoVolume>(acoustic_volume(scenario->problem, body_))),
      flow_(std::make_shared<EchoVolume>(flow_volume(scenario->problem))) {}

EchoScene EchoSceneBuilder::scene(const Status& status, const FieldSet& fields,
                                  const UltrasoundSettings& settings, bool should_wait) {
  if (!pending_.valid() && assign_if_changed(voxelised_scenario_, status.present)) {
    pending_ = std::async(std::launch::async, [scenario = voxelised_scenario_, body = body_] {
      return acoustic_volume(scenario->problem, body);
    });
  }
  if (pending_.valid() &&
      (should_wait || pending_.wait_for(std::chrono::seconds(0)) == std::future_status::ready)) {
    anatomy_ = std::make_shared<EchoVolume>(pending_.get());
  }
  if (!live_ || std::abs(status.time_s - live_at_s_) >= 1) {
    live_ = std::make_shared<EchoVolume>(live_maker_.of(fields));
    live_at_s_ = status.time_s;
  }
  EchoScene result{.beam = Beam(body_, settings),
                   .setting = settings,
                   .motion = status.motion,
                   .time_s = status.time_s,
                   .anatomy = anatomy_,
                   .flow = flow_,
                   .live = live_};
  for (const ProbeStatus& probe : status.probes) {
    for (const Rod& rod : probe.on_table.advanced(probe.tenting_mm).metal()) {
      const double from_mm = glm::dot(rod.from - result.beam.face_mm, result.beam.normal());
      const double to_mm = glm::dot(rod.to - result.beam.face_mm, result.beam.normal());
      if (std::min(from_mm, to_mm) < 4 && std::max(from_mm, to_mm) > -4)
        result.metal.push_back(rod);
    }
  }
  result.bleeds = status.complications.bleeds;
  result.is_coarse = status.present->problem.anatomy.is_coarse;
  result.is_clamped = status.is_clamped;
  return result;
}

}  // namespace ablate::gpu
