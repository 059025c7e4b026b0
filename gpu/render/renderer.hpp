#pragma once

#include "gpu/core/devices.hpp"
#include "gpu/render/frame.hpp"

namespace ablate::gpu {

class Image;

/// Draws frames into an image, for the window and for files alike. One thread at a time.
class Renderer {
 public:
  explicit Renderer(SharedDevice device);
  ~Renderer();
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;

  /// Starts drawing the frame, and returns without waiting for the device.
  void start(const Frame& frame);
  [[nodiscard]] bool is_busy() const;
  /// Waits for the latest frame and returns its pixels.
  [[nodiscard]] Picture read();
  /// Returns the latest frame's image on the device, ready to be copied.
  [[nodiscard]] const Image& image() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace ablate::gpu
