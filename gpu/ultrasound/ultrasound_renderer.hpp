#pragma once

#include "gpu/core/devices.hpp"
#include "gpu/render/frame.hpp"
#include "gpu/ultrasound/echo_scene.hpp"

namespace ablate::gpu {

/// Renders ultrasound pictures by the three shaders of shaders/ultrasound. One thread at a time.
class UltrasoundRenderer {
 public:
  explicit UltrasoundRenderer(SharedDevice device);
  ~UltrasoundRenderer();
  UltrasoundRenderer(const UltrasoundRenderer&) = delete;
  UltrasoundRenderer& operator=(const UltrasoundRenderer&) = delete;

  /// Starts rendering, and returns without waiting for the device. `FanLayout` positions the fan.
  void start(const EchoScene& scene, const glm::ivec2& size);
  [[nodiscard]] bool is_busy() const;
  /// Waits for the latest picture and returns it.
  [[nodiscard]] Picture read();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace ablate::gpu
