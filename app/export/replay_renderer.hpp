#pragma once

#include <QImage>

#include "engine/replay/playback.hpp"
#include "gpu/render/renderer.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"

namespace ablate::app {

/// Renders pictures of a recording. A Qt application must exist. Use from one thread at a time.
class ReplayRenderer {
 public:
  static constexpr int min_side = 64;
  static constexpr int max_side = 8192;

  ReplayRenderer(Playback& playback, const gpu::SharedDevice& device);

  [[nodiscard]] Playback& playback() { return playback_; }
  /// Returns a close view of the burns, facing a cut along the probe as it was at the first burn.
  /// For a bench or a run without burns, returns the initial view.
  [[nodiscard]] gpu::View treatment_view(const Field& field);

  /// Renders the 3D view with its legend.
  [[nodiscard]] QImage picture(const Snapshot& moment, const gpu::View& view,
                               const glm::ivec2& size);
  [[nodiscard]] bool has_ultrasound() const;
  [[nodiscard]] QImage ultrasound(const Snapshot& moment, const glm::ivec2& size);

 private:
  Playback& playback_;
  gpu::SharedDevice device_;
  gpu::Scene scene_;
  gpu::Renderer renderer_;
  std::optional<gpu::EchoSceneBuilder> echoes_;
  std::optional<gpu::UltrasoundRenderer> ultrasound_renderer_;
};

/// Returns the pixels per point of text for a picture of the given size.
[[nodiscard]] double text_scale(const glm::ivec2& size);

}  // namespace ablate::app
