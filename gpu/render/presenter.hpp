#pragma once

#include <vulkan/vulkan_core.h>

#include "gpu/render/renderer.hpp"

namespace ablate::gpu {

/// For the window system to make surfaces with.
[[nodiscard]] VkInstance instance_handle(const Device& device);

/// The window system has taken the surface away. The device is sound, and can use a new one.
class SurfaceLost : public std::runtime_error {
 public:
  SurfaceLost() : std::runtime_error("the window's surface was lost") {}
};

/// Copies a renderer's frames to a window through a swapchain. It never makes the device's other
/// work wait for the window system. The surface must outlive it.
class Presenter {
 public:
  /// Whether the device can show frames on that surface in such a way.
  [[nodiscard]] static bool suits(const Device& device, VkSurfaceKHR surface);

  Presenter(SharedDevice device, VkSurfaceKHR surface);
  ~Presenter();
  Presenter(const Presenter&) = delete;
  Presenter& operator=(const Presenter&) = delete;

  /// False if the window cannot take the frame yet: offer it again soon. Throws `SurfaceLost`.
  [[nodiscard]] bool show(const Renderer& renderer);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace ablate::gpu
