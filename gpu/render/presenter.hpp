#pragma once

#include <vulkan/vulkan_core.h>

#include "gpu/render/renderer.hpp"

namespace ablate::gpu {

/// For the window system to make surfaces with.
[[nodiscard]] VkInstance instance_handle(const Device& device);

/// Copies a renderer's frames to a window through a swapchain. The surface must outlive it.
class Presenter {
 public:
  /// Whether the device can show anything on that surface.
  [[nodiscard]] static bool suits(const Device& device, VkSurfaceKHR surface);

  Presenter(SharedDevice device, VkSurfaceKHR surface);
  ~Presenter();
  Presenter(const Presenter&) = delete;
  Presenter& operator=(const Presenter&) = delete;

  /// False if the window changed meanwhile, and the frame was not shown.
  bool show(const Renderer& renderer);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace ablate::gpu
