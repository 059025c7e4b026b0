#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vulkan/vulkan_raii.hpp>

#include "gpu/core/devices.hpp"
#include "gpu/core/memory_pool.hpp"

namespace ablate::gpu {

/// The Vulkan loader and an instance, with whatever window systems it supports.
struct Instance {
  Instance();

  vk::raii::Context context;
  vk::raii::Instance handle{nullptr};
  vk::raii::DebugUtilsMessengerEXT messenger{nullptr};
};

/// A queue, to which any thread may submit.
class Queue {
 public:
  Queue(const vk::raii::Device& device, std::uint32_t family, std::uint32_t index,
        const vk::QueueFamilyProperties& properties);

  [[nodiscard]] std::uint32_t family() const { return family_; }
  /// Returns the mask of a timestamp's valid bits, or 0 if the queue has no timestamps.
  [[nodiscard]] std::uint64_t timestamp_mask() const { return timestamp_mask_; }

  void submit(const vk::SubmitInfo& work, vk::Fence done);
  [[nodiscard]] vk::Result present(const vk::PresentInfoKHR& request);
  /// Does not throw, so a lost device is left for the next call to report.
  void wait_idle();

 private:
  std::uint32_t family_;
  std::uint64_t timestamp_mask_;
  vk::raii::Queue queue_;
  std::mutex mutex_;
};

/// The one logical device, with its queues and memory. Presenting and the physics each have a queue
/// of their own where the device offers one, and otherwise share the one that draws.
class Device {
 public:
  explicit Device(const DeviceOptions& options);

  [[nodiscard]] const DeviceInfo& info() const { return info_; }
  [[nodiscard]] const vk::raii::Instance& instance() const { return instance_.handle; }
  [[nodiscard]] const vk::raii::PhysicalDevice& physical() const { return physical_; }
  [[nodiscard]] const vk::raii::Device& logical() const { return logical_; }
  [[nodiscard]] const vk::PhysicalDeviceLimits& limits() const { return limits_; }
  [[nodiscard]] Queue& drawing_queue() const { return *drawing_; }
  [[nodiscard]] Queue& present_queue() const { return *presenting_; }
  [[nodiscard]] Queue& physics_queue() const { return *physics_; }
  [[nodiscard]] bool can_present() const { return can_present_; }
  /// Returns whether presenting has its own queue, so that a blocked present delays no other work.
  [[nodiscard]] bool has_present_queue() const { return presenting_ != drawing_; }
  /// Returns whether the host maps device buffers directly, without staging.
  [[nodiscard]] bool shares_memory() const { return shares_memory_; }

  /// Allocates memory with all the `needed` properties, and with the `preferred` ones if possible.
  /// It is mapped if it needs to be visible to the host.
  [[nodiscard]] MemoryPool::Allocation allocate(const vk::MemoryRequirements& requirements,
                                                MemoryPool::Use use, vk::MemoryPropertyFlags needed,
                                                vk::MemoryPropertyFlags preferred = {}) const;
  /// Loads the embedded shader whose path below shaders/ is `name`.
  [[nodiscard]] vk::raii::ShaderModule shader(const std::string& name) const;

  /// Waits until all drawing and presenting is done.
  void wait_for_drawing() const;

 private:
  void create(std::uint32_t drawing_family);

  Instance instance_;
  vk::raii::PhysicalDevice physical_{nullptr};
  vk::raii::Device logical_{nullptr};
  std::shared_ptr<Queue> drawing_, presenting_, physics_;
  mutable MemoryPool memory_{logical_};
  DeviceInfo info_;
  vk::PhysicalDeviceLimits limits_;
  bool can_present_ = false;
  bool shares_memory_ = false;
};

}  // namespace ablate::gpu
