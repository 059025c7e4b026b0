#pragma once

#include "gpu/compute/device_storage.hpp"

namespace ablate::gpu {

/// Moves arrays between the host and memory that it cannot map. Writes wait in a buffer, and travel
/// with the next submission. Reads that were announced travel back with it.
class Staging {
 public:
  Staging(const Device& device, Commands& commands);

  void clear(const Array& array);
  void write(const Array& array, std::span<const std::byte> bytes);
  void read(const Array& array, std::span<std::byte> bytes);

  /// Submits the waiting writes, then `work`, then copies of as many of the `wanted` arrays as
  /// there is room for. Waits until all that is done.
  void submit(vk::CommandBuffer work, std::span<const Array> wanted);

 private:
  /// A copy between a staging buffer and an array.
  struct Copy {
    Array array;
    vk::BufferCopy range;
  };

  void record_writes(const vk::raii::CommandBuffer& list) const;
  void run(vk::CommandBuffer work, const std::vector<Copy>& reads);

  Commands& commands_;
  Buffer outward_, homeward_;
  std::vector<Array> clears_;
  std::vector<Copy> writes_;
  vk::DeviceSize written_bytes_ = 0;
  /// The whole arrays in `homeward_` that are still up to date.
  std::vector<Copy> fetched_;
  vk::raii::CommandBuffer write_list_{nullptr};
  vk::raii::CommandBuffer read_list_{nullptr};
};

}  // namespace ablate::gpu
