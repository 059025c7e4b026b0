#include "gpu/core/memory_pool.hpp"

#include <algorithm>

#include "gpu/core/free_ranges.hpp"

namespace ablate::gpu {
namespace {

constexpr vk::DeviceSize usual_block_bytes = 8 << 20;

}  // namespace

struct MemoryPool::Block {
  Block(const vk::raii::Device& device, vk::DeviceSize bytes, const Kind& of_kind)
      : kind(of_kind), memory(device, {bytes, kind.memory_type}), free(bytes) {
    if (kind.is_mapped) mapped = static_cast<std::byte*>(memory.mapMemory(0, VK_WHOLE_SIZE));
  }

  Kind kind;
  vk::raii::DeviceMemory memory;
  FreeRanges free;
  std::byte* mapped = nullptr;
};

MemoryPool::MemoryPool(const vk::raii::Device& device) : device_(device) {}

MemoryPool::~MemoryPool() = default;

MemoryPool::Allocation MemoryPool::allocate(const vk::MemoryRequirements& requirements,
                                            const Kind& kind) {
  const vk::DeviceSize bytes = requirements.size;
  const auto take_from = [&](Block& block) -> Allocation {
    const auto offset = block.free.take(bytes, requirements.alignment);
    if (!offset) return nullptr;
    std::byte* mapped = kind.is_mapped ? block.mapped + *offset : nullptr;
    return {new Range{*block.memory, *offset, bytes, mapped}, [this, &block](const Range* range) {
              release(block, *range);
              delete range;
            }};
  };
  const std::scoped_lock lock(mutex_);
  for (const std::unique_ptr<Block>& block : blocks_) {
    if (block->kind != kind) continue;
    if (Allocation found = take_from(*block)) return found;
  }
  const vk::DeviceSize block_bytes = bytes > usual_block_bytes / 2 ? bytes : usual_block_bytes;
  return take_from(*blocks_.emplace_back(std::make_unique<Block>(device_, block_bytes, kind)));
}

/// One unused block of each kind stays, so that what comes and goes with a frame allocates nothing.
void MemoryPool::release(Block& block, const Range& range) {
  const std::scoped_lock lock(mutex_);
  block.free.give_back(range.offset, range.bytes);
  if (!block.free.is_unused()) return;
  const auto is_spare = [&](const std::unique_ptr<Block>& each) {
    return each->kind == block.kind && each->free.is_unused();
  };
  if (block.free.size() != usual_block_bytes || std::ranges::count_if(blocks_, is_spare) > 1)
    blocks_.erase(std::ranges::find(blocks_, &block, &std::unique_ptr<Block>::get));
}

}  // namespace ablate::gpu
