#pragma once

#include <vulkan/vulkan_core.h>

#include "gpu/render/renderer.hpp"

namespace ablate::gpu {

/// Returns the Vulkan instance, which the window system needs to create surfaces.
[[nodiscard]] VkInstance instance_handle(const Device& device);

/// Thrown when the window system has withdrawn the surface. The device is still valid, and can use
/// a new surface.
class SurfaceLost : public std::runtime_error {
 public:
  SurfaceLost() : std::runtime_error("the window's surface was lost") {}
};

/// Copies a renderer's frames to a window through a swapchain. It never makes the device's other
/// work wait for the window system. The surface must outlive it.
class Presenter {
 public:
  /// Returns whether the device can present to `surface` without delaying its other work.
  [[nodiscard]] static bool suits(const Device& device, VkSurfaceKHR surface);

  Presenter(SharedDevice device, VkSurfaceKHR surface);
  ~Presenter();
  Presenter(const Presenter&) = delete;
  Presenter& operator=(const Presenter&) = delete;

  /// Presents the renderer's latest frame. Returns false if the window cannot take it yet; the
  /// caller should retry soon. Throws `SurfaceLost`.
  [[nodiscard]] bool show(const Renderer& renderer);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace ablate::gpu
