#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vulkan/vulkan_raii.hpp>

#include "gpu/core/devices.hpp"

namespace ablate::gpu {

/// The Vulkan loader and an instance, with whatever window systems it supports.
struct Instance {
  Instance();

  vk::raii::Context context;
  vk::raii::Instance handle{nullptr};
  vk::raii::DebugUtilsMessengerEXT messenger{nullptr};
};

/// The one logical device, and the owner of its queues: one for all work, and a second for
/// presenting where the device has one. Any thread may submit.
class Device {
 public:
  explicit Device(const DeviceOptions& options);

  [[nodiscard]] const DeviceInfo& info() const { return info_; }
  [[nodiscard]] const vk::raii::Instance& instance() const { return instance_.handle; }
  [[nodiscard]] const vk::raii::PhysicalDevice& physical() const { return physical_; }
  [[nodiscard]] const vk::raii::Device& logical() const { return logical_; }
  [[nodiscard]] const vk::PhysicalDeviceLimits& limits() const { return limits_; }
  [[nodiscard]] std::uint32_t queue_family() const { return family_; }
  [[nodiscard]] bool can_present() const { return can_present_; }
  /// Returns whether presenting has its own queue, so that a blocked present delays no other work.
  [[nodiscard]] bool has_present_queue() const { return static_cast<bool>(*present_queue_); }
  /// Returns the mask of a timestamp's valid bits, or 0 if the queue has no timestamps.
  [[nodiscard]] std::uint64_t timestamp_mask() const { return timestamp_mask_; }
  /// Returns whether the host maps device buffers directly, without staging.
  [[nodiscard]] bool shares_memory() const { return shares_memory_; }

  /// Allocates memory with all the `needed` properties, and with the `preferred` ones if possible.
  [[nodiscard]] vk::raii::DeviceMemory allocate(const vk::MemoryRequirements& requirements,
                                                vk::MemoryPropertyFlags needed,
                                                vk::MemoryPropertyFlags preferred = {}) const;
  /// Loads the embedded shader whose path below shaders/ is `name`.
  [[nodiscard]] vk::raii::ShaderModule shader(const std::string& name) const;

  void submit(const vk::SubmitInfo& work, vk::Fence done);
  /// Only the window's thread may call `present` and `wait_idle`.
  [[nodiscard]] vk::Result present(const vk::PresentInfoKHR& request);
  void wait_idle();

 private:
  Instance instance_;
  vk::raii::PhysicalDevice physical_{nullptr};
  vk::raii::Device logical_{nullptr};
  vk::raii::Queue queue_{nullptr};
  std::mutex queue_mutex_;
  vk::raii::Queue present_queue_{nullptr};
  DeviceInfo info_;
  vk::PhysicalDeviceLimits limits_;
  std::uint32_t family_ = 0;
  std::uint64_t timestamp_mask_ = 0;
  bool can_present_ = false;
  bool shares_memory_ = false;
};

}  // namespace ablate::gpu
