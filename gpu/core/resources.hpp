#pragma once

#include <span>

#include "gpu/core/device.hpp"

namespace ablate::gpu {

/// A buffer that every queue may use. The device must outlive every object declared in this file.
class Buffer {
 public:
  enum class Home : std::uint8_t { device, host };

  Buffer(const Device& device, vk::DeviceSize bytes, vk::BufferUsageFlags usage, Home home);

  [[nodiscard]] vk::Buffer handle() const { return *buffer_; }
  [[nodiscard]] vk::DeviceSize bytes() const { return bytes_; }
  /// Returns null unless the buffer is mapped into host memory.
  [[nodiscard]] std::byte* mapped() const { return memory_->mapped; }

 private:
  vk::DeviceSize bytes_;
  MemoryPool::Allocation memory_;
  vk::raii::Buffer buffer_;
};

/// An image on the device, with a view of all of it.
class Image {
 public:
  Image(const Device& device, vk::Extent2D extent, vk::Format format, vk::ImageUsageFlags usage,
        vk::SampleCountFlagBits samples = vk::SampleCountFlagBits::e1);
  /// Creates a 3D image with four bytes per voxel, to be filled and then sampled.
  Image(const Device& device, vk::Extent3D extent);

  [[nodiscard]] vk::Image handle() const { return *image_; }
  [[nodiscard]] vk::ImageView view() const { return *view_; }
  [[nodiscard]] vk::Extent2D extent() const { return extent_; }

 private:
  Image(const Device& device, const vk::ImageCreateInfo& create_info);

  vk::Extent2D extent_;
  MemoryPool::Allocation memory_;
  vk::raii::Image image_;
  vk::raii::ImageView view_{nullptr};
};

inline constexpr vk::ImageSubresourceLayers colour_layer{vk::ImageAspectFlagBits::eColor, 0, 0, 1};

/// One thread's access to a queue: a pool of command buffers, and a fence for its latest work.
class Commands {
 public:
  using Writer = std::function<void(const vk::raii::CommandBuffer&)>;

  Commands(const Device& device, Queue& queue);
  explicit Commands(const Device& device) : Commands(device, device.drawing_queue()) {}
  ~Commands();
  Commands(const Commands&) = delete;
  Commands& operator=(const Commands&) = delete;

  /// Records `list` anew, or for the first time. It can be submitted again whenever it is done.
  void record(vk::raii::CommandBuffer& list, const Writer& write) const;
  /// Waits for earlier work, then records and submits; `work` may carry semaphores.
  void start(const Writer& write, vk::SubmitInfo work = {});
  /// Both overloads submit the work and wait until it is done.
  void run(const Writer& write);
  void run(const std::vector<vk::CommandBuffer>& recorded);

  [[nodiscard]] bool is_busy() const;
  void wait();

 private:
  const Device& device_;
  Queue& queue_;
  vk::raii::CommandPool pool_;
  vk::raii::CommandBuffer latest_{nullptr};
  vk::raii::Fence done_;
  bool is_submitted_ = false;
};

[[nodiscard]] vk::raii::Sampler linear_sampler(const Device& device,
                                               vk::SamplerAddressMode address_mode);

/// Records the copy of texels into a new image, which shaders can then sample. Returns the staging
/// buffer, which must outlive the copy.
[[nodiscard]] Buffer fill_image(const Device& device, const Image& image, vk::Extent3D extent,
                                std::span<const std::uint32_t> texels,
                                const vk::raii::CommandBuffer& commands);

/// Makes all earlier writes, by kernels or copies, visible to later kernels, copies and the host.
void barrier(const vk::raii::CommandBuffer& commands);

void change_layout(const vk::raii::CommandBuffer& commands, vk::Image image, vk::ImageLayout from,
                   vk::ImageLayout to);

}  // namespace ablate::gpu
