#pragma once

#include <memory>
#include <mutex>
#include <vector>
#include <vulkan/vulkan_raii.hpp>

namespace ablate::gpu {

/// Hands out ranges of a few large blocks of device memory, because a driver's own allocation is
/// slow and may be limited to 4096 pieces. Any thread may use it.
class MemoryPool {
  struct Block;

 public:
  /// Buffers and images never share a block, so `bufferImageGranularity` does not matter.
  enum class Use : std::uint8_t { buffers, images };

  struct Kind {
    std::uint32_t memory_type = 0;
    Use use = Use::buffers;
    bool is_mapped = false;

    bool operator==(const Kind&) const = default;
  };

  struct Range {
    vk::DeviceMemory memory;
    vk::DeviceSize offset = 0;
    vk::DeviceSize bytes = 0;
    std::byte* mapped = nullptr;  ///< Null unless its kind is mapped.
  };
  /// The range goes back to the pool with this pointer, which must not outlive the pool.
  using Allocation = std::shared_ptr<const Range>;

  explicit MemoryPool(const vk::raii::Device& device);
  ~MemoryPool();
  MemoryPool(const MemoryPool&) = delete;
  MemoryPool& operator=(const MemoryPool&) = delete;

  [[nodiscard]] Allocation allocate(const vk::MemoryRequirements& requirements, const Kind& kind);

 private:
  void release(Block& block, const Range& range);

  const vk::raii::Device& device_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Block>> blocks_;
};

}  // namespace ablate::gpu
