#include "gpu/compute/staging.hpp"

#include <algorithm>
#include <cstring>
#include <set>

namespace ablate::gpu {
namespace {

using Usage = vk::BufferUsageFlagBits;

constexpr vk::DeviceSize staging_bytes = 16 << 20;

vk::Buffer handle_of(const Array& array) {
  return on_device(array).buffer().handle();
}

}  // namespace

Staging::Staging(const Device& device, Commands& commands)
    : commands_(commands),
      outward_(device, staging_bytes, Usage::eTransferSrc, Buffer::Home::host),
      homeward_(device, staging_bytes, Usage::eTransferDst, Buffer::Home::host) {}

void Staging::clear(const Array& array) {
  clears_.push_back(array);
}

void Staging::write(const Array& array, std::span<const std::byte> bytes) {
  std::erase_if(fetched_, [&](const Copy& copy) { return copy.array == array; });
  for (vk::DeviceSize done = 0; done < bytes.size();) {
    if (written_bytes_ == staging_bytes) run({}, {});
    const vk::DeviceSize size = std::min(staging_bytes - written_bytes_, bytes.size() - done);
    std::memcpy(outward_.mapped() + written_bytes_, bytes.data() + done, size);
    writes_.push_back({array, {written_bytes_, done, size}});
    written_bytes_ += size;
    done += size;
  }
}

void Staging::read(const Array& array, std::span<std::byte> bytes) {
  if (const auto copy = std::ranges::find(fetched_, array, &Copy::array); copy != fetched_.end()) {
    std::memcpy(bytes.data(), homeward_.mapped() + copy->range.dstOffset, bytes.size());
    return;
  }
  fetched_.clear();
  for (vk::DeviceSize done = 0; done < bytes.size(); done += staging_bytes) {
    const vk::DeviceSize size = std::min(staging_bytes, bytes.size() - done);
    run({}, {{array, {done, 0, size}}});
    std::memcpy(bytes.data() + done, homeward_.mapped(), size);
  }
}

void Staging::submit(vk::CommandBuffer work, std::span<const Array> wanted) {
  std::vector<Copy> reads;
  vk::DeviceSize used = 0;
  for (const Array& array : wanted) {
    const vk::DeviceSize size = 4 * array->words();
    if (used + size > staging_bytes || std::ranges::count(reads, array, &Copy::array) > 0) continue;
    reads.push_back({array, {0, used, size}});
    used += size;
  }
  fetched_.clear();
  run(work, reads);
  fetched_ = std::move(reads);
}

/// Copies run side by side, so a barrier separates any two that fill the same array.
void Staging::record_writes(const vk::raii::CommandBuffer& list) const {
  for (const Array& array : clears_) list.fillBuffer(handle_of(array), 0, VK_WHOLE_SIZE, 0);
  if (!clears_.empty()) barrier(list);
  std::set<Array> busy;
  for (const auto& [array, range] : writes_) {
    if (!busy.insert(array).second) {
      barrier(list);
      busy = {array};
    }
    list.copyBuffer(outward_.handle(), handle_of(array), range);
  }
  if (!writes_.empty()) barrier(list);
}

void Staging::run(vk::CommandBuffer work, const std::vector<Copy>& reads) {
  std::vector<vk::CommandBuffer> lists;
  if (!clears_.empty() || !writes_.empty()) {
    commands_.record(write_list_, [&](const auto& list) { record_writes(list); });
    lists.push_back(*write_list_);
  }
  if (work) lists.push_back(work);
  if (!reads.empty()) {
    commands_.record(read_list_, [&](const vk::raii::CommandBuffer& list) {
      for (const auto& [array, range] : reads)
        list.copyBuffer(handle_of(array), homeward_.handle(), range);
      barrier(list);
    });
    lists.push_back(*read_list_);
  }
  commands_.run(lists);
  clears_.clear();
  writes_.clear();
  written_bytes_ = 0;
}

}  // namespace ablate::gpu
