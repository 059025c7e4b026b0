#pragma once

#include <map>
#include <mutex>

#include "gpu/compute/dispatches.hpp"
#include "gpu/core/resources.hpp"

namespace ablate::gpu {

/// An array on the device. Its content is undefined until the back end clears it. It keeps the
/// device alive, since a snapshot may hold it for longer than the back end lasts.
class DeviceStorage final : public Storage {
 public:
  DeviceStorage(SharedDevice device, std::size_t words);

  [[nodiscard]] const Device& device() const { return *device_; }
  [[nodiscard]] const Buffer& buffer() const { return buffer_; }
  /// Any thread may call this.
  [[nodiscard]] const vk::BufferView& texels(ArrayView view) const;

 private:
  SharedDevice device_;
  Buffer buffer_;
  mutable std::mutex mutex_;
  mutable std::map<ArrayView, vk::raii::BufferView> views_;
};

[[nodiscard]] inline const DeviceStorage& on_device(const Array& array) {
  return static_cast<const DeviceStorage&>(*array);
}

/// Throws `InputError`, naming the device's limit, if `needed` exceeds it.
void require_within(const Device& device, std::size_t needed, std::size_t limit, const char* name);

}  // namespace ablate::gpu
