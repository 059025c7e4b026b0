#include "app/export/replay_renderer.hpp"

#include <QPainter>

#include "app/export/echo_overlay.hpp"
#include "app/export/overlay.hpp"
#include "app/export/picture_file.hpp"

namespace ablate::app {

double text_scale(const glm::ivec2& size) {
  const double fitting = std::min(size.x / 480.0, size.y / 360.0);
  return fitting < 1 ? fitting : std::max(std::min(size.x / 900.0, size.y / 720.0), 1.0);
}

ReplayRenderer::ReplayRenderer(Playback& playback, const gpu::SharedDevice& device)
    : playback_(playback), device_(device), scene_(playback.scenario()), renderer_(device) {}

gpu::View ReplayRenderer::treatment_view(const Field& field) {
  const Status last = playback_.status_at(playback_.recording()->end());
  const Status first =
      last.log.burns.empty() ? last : playback_.status_at(to_ticks(last.log.burns[0].from_s));
  gpu::View view = scene_.first_view(first);
  view.field = &field;
  if (first.present->problem.anatomy.is_bench() || last.log.burns.empty()) return view;
  Box treated;
  for (const Logbook::Burn& burn : last.log.burns) treated.include(burn.middle_mm);
  view.cut.kind = gpu::CutChoice::Kind::along_probe;
  view.camera.target_mm = treated.centre();
  view.camera.radius_mm = 52 + 0.5 * glm::length(treated.size());
  view.camera.look_from(scene_.plane(view, first).value_or(gpu::Plane{}).normal);
  view.cut.facing = view.camera.backward();
  return view;
}

QImage ReplayRenderer::picture(const Snapshot& moment, const gpu::View& view,
                               const glm::ivec2& size) {
  gpu::Frame frame =
      compose_with_overlay(scene_, view, moment.status, moment.fields, size, text_scale(size));
  frame.changed.reset();
  renderer_.start(frame);
  return to_image(renderer_.read());
}

bool ReplayRenderer::has_ultrasound() const {
  const Scenario& scenario = *playback_.scenario();
  return scenario.problem.anatomy.is_patient() && scenario.exercise.allows(Aid::ultrasound);
}

QImage ReplayRenderer::ultrasound(const Snapshot& moment, const glm::ivec2& size) {
  if (!echoes_) echoes_.emplace(playback_.scenario());
  if (!ultrasound_renderer_) ultrasound_renderer_.emplace(device_);
  const UltrasoundSettings& settings = moment.status.ultrasound;
  ultrasound_renderer_->start(echoes_->scene(moment.status, *moment.fields, settings, true), size);
  QImage image = to_image(ultrasound_renderer_->read());
  QPainter painter(&image);
  painter.scale(text_scale(size), text_scale(size));
  paint_echo_overlay(painter, glm::dvec2(size) / text_scale(size), settings,
                     playback_.scenario()->problem.anatomy.body, moment.status.after_bolus_s());
  painter.end();
  return image;
}

}  // namespace ablate::app
