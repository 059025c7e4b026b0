#pragma once

#include "engine/base/stopwatch.hpp"
#include "engine/link/link.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"

namespace ablate::app {

/// Sends the live ultrasound picture, grey and without annotations, to the link's clients.
class PictureStream {
 public:
  explicit PictureStream(gpu::SharedDevice device) : device_(std::move(device)) {}

  /// Sends a picture that is finished, or begins the next. It does not wait for the device, and
  /// does nothing while nobody listens.
  void advance(Link& link, gpu::EchoSceneBuilder& echoes, const Status& status,
               const FieldSet& fields);

 private:
  gpu::SharedDevice device_;
  std::optional<gpu::UltrasoundRenderer> renderer_;
  std::optional<PlanePicture> pending_;
  Stopwatch since_start_;
};

}  // namespace ablate::app
