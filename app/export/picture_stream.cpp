#include "app/export/picture_stream.hpp"

namespace ablate::app {
namespace {

constexpr glm::ivec2 size{512, 384};
constexpr double period_ms = 75;

}  // namespace

void PictureStream::advance(Link& link, gpu::EchoSceneBuilder& echoes, const Status& status,
                            const FieldSet& fields) {
  if (pending_ && renderer_) {
    if (renderer_->is_busy()) return;
    for (const std::uint32_t pixel : renderer_->read().pixels)
      pending_->greys.push_back(pixel >> 8 & 0xff);
    link.publish(*pending_);
    pending_.reset();
  }
  const bool is_live =
      !status.ultrasound.is_frozen && status.present->exercise.allows(Aid::ultrasound);
  if (!is_live || !link.has_clients() || since_start_.milliseconds() < period_ms) return;
  since_start_ = {};
  UltrasoundSettings settings = status.ultrasound;
  settings.has_doppler = false;
  const gpu::EchoScene scene = echoes.scene(status, fields, settings);
  const gpu::FanLayout fan(size, scene.beam.window);
  if (!renderer_) renderer_.emplace(device_);
  renderer_->start(scene, size);
  pending_ = {.width = size.x,
              .height = size.y,
              .pixel_mm = fan.pixel_mm,
              .centre_mm = scene.beam.point_at(fan.place_of(0.5 * glm::dvec2(size))).mm,
              .right = scene.beam.right,
              .down = scene.beam.down};
}

}  // namespace ablate::app
