#include "gpu/ultrasound/echo_scene.hpp"

#include "engine/base/assign.hpp"
#include "engine/base/ready.hpp"

namespace ablate::gpu {

FanLayout::FanLayout(const glm::dvec2& size, const ImageWindow& window) {
  constexpr glm::dvec2 used_share{0.92, 0.95};
  const glm::dvec2 needed_mm = window.size_mm / (used_share * size);
  pixel_mm = std::max(needed_mm.x, needed_mm.y);
  corner_mm = window.centre_mm - pixel_mm * size * glm::dvec2(0.47, 0.5);
}

EchoSceneBuilder::EchoSceneBuilder(const SharedScenario& scenario)
    : body_(scenario->problem.anatomy.body),
      voxelised_scenario_(scenario),
      anatomy_(std::make_shared<EchoVolume>(acoustic_volume(scenario->problem, body_))),
      flow_(std::make_shared<EchoVolume>(flow_volume(scenario->problem))),
      bubbles_(std::make_shared<EchoVolume>(EchoVolume{{glm::ivec3(1)}, {0}})) {}

void EchoSceneBuilder::update_volumes(const Status& status, bool needs_bubbles, bool should_wait) {
  if (needs_bubbles && assign_if_changed(has_begun_bubbles_, true)) {
    pending_bubbles_ = std::async(std::launch::async, [scenario = status.present, body = body_] {
      return bubble_volume(scenario->problem, body);
    });
  }
  const auto collect = [&](std::future<EchoVolume>& pending, SharedVolume& volume) {
    if (pending.valid() && (should_wait || has_finished(pending)))
      volume = std::make_shared<EchoVolume>(pending.get());
  };
  collect(pending_anatomy_, anatomy_);
  if (!pending_anatomy_.valid() && voxelised_scenario_ != status.present) {
    pending_anatomy_ = std::async(
        std::launch::async,
        [volume = anatomy_, before = voxelised_scenario_, after = status.present, body = body_] {
          return with_fluid_moved(*volume, before->problem, after->problem, body);
        });
    voxelised_scenario_ = status.present;
    collect(pending_anatomy_, anatomy_);
  }
  collect(pending_bubbles_, bubbles_);
}

EchoScene EchoSceneBuilder::scene(const Status& status, const FieldSet& fields,
                                  const UltrasoundSettings& settings, bool should_wait) {
  update_volumes(status, settings.shows_contrast, should_wait);
  if (!live_ || std::abs(status.time_s - live_at_s_) >= 1) {
    live_ = std::make_shared<EchoVolume>(live_maker_.of(fields));
    live_at_s_ = status.time_s;
  }
  EchoScene result{
      .beam = Beam(body_, settings),
      .setting = settings,
      .motion = status.motion,
      .time_s = status.time_s,
      .anatomy = anatomy_,
      .flow = flow_,
      .live = live_,
      .bubbles = bubbles_,
      .bleeds = status.complications.bleeds,
      .is_coarse = status.present->problem.anatomy.is_coarse,
      .pulse = pulse_factors(status.time_s, status.vitals.pulse_per_min, status.is_clamped),
      .bubble_weights = bubble_weights(status.after_bolus_s().value_or(0)),
      .boiling_mm = live_maker_.boiling_mm()};
  const auto add = [&](const Rod& rod, bool has_tip) {
    const double from_mm = result.beam.off_plane_mm(rod.from);
    const double to_mm = result.beam.off_plane_mm(rod.to);
    if (std::min(from_mm, to_mm) < 4 && std::max(from_mm, to_mm) > -4)
      result.metal.push_back({rod, has_tip});
  };
  for (const ProbeStatus& each : status.probes) {
    const TableProbe probe = each.on_table.advanced(each.tenting_mm);
    for (const std::vector<Rod>& shaft : probe.shafts()) {
      for (const Rod& rod : shaft) add(rod, &rod == &shaft.front());
    }
    for (const std::vector<Rod>& tine : probe.tines()) {
      for (const Rod& rod : tine) add(rod, true);
    }
  }
  // The renderer has room for only a few.
  std::ranges::stable_sort(result.bleeds, std::greater(), &Complications::Bleed::radius_mm);
  return result;
}

}  // namespace ablate::gpu
