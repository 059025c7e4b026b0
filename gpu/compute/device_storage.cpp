#include "gpu/compute/device_storage.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"

namespace ablate::gpu {

using Usage = vk::BufferUsageFlagBits;

DeviceStorage::DeviceStorage(SharedDevice device, std::size_t words)
    : Storage(words),
      device_(std::move(device)),
      buffer_(*device_, 4 * this->words(),
              Usage::eStorageBuffer | Usage::eUniformTexelBuffer | Usage::eUniformBuffer |
                  Usage::eTransferSrc | Usage::eTransferDst,
              Buffer::Home::device) {}

const vk::BufferView& DeviceStorage::texels(ArrayView view) const {
  struct Texel {
    vk::Format format;
    std::size_t words;
  };
  constexpr std::array<Texel, 5> texels{{{vk::Format::eR32Sfloat, 1},
                                         {vk::Format::eR32G32Sfloat, 2},
                                         {vk::Format::eR32G32B32A32Sfloat, 4},
                                         {vk::Format::eR32Sint, 1},
                                         {vk::Format::eR32G32B32A32Sint, 4}}};
  const Texel& texel = texels.at(static_cast<std::size_t>(view));
  require_within(*device_, words() / texel.words, device_->limits().maxTexelBufferElements,
                 "maxTexelBufferElements");
  const vk::BufferViewCreateInfo request({}, buffer_.handle(), texel.format, 0, VK_WHOLE_SIZE);
  const std::scoped_lock lock(mutex_);
  return *views_.try_emplace(view, device_->logical(), request).first->second;
}

void require_within(const Device& device, std::size_t needed, std::size_t limit, const char* name) {
  if (needed <= limit) return;
  throw InputError(fmt::format(
      "the mesh is too large for {}: it needs {} where the device's limit {} is {}; use fewer "
      "cells, or --backend cpu",
      device.info().name, needed, name, limit));
}

}  // namespace ablate::gpu
