#include "gpu/core/resources.hpp"

#include <cstring>
#include <utility>

namespace ablate::gpu {
namespace {

vk::raii::Buffer make_buffer(const Device& device, vk::DeviceSize bytes,
                             vk::BufferUsageFlags usage) {
  const std::array families{device.drawing_queue().family(), device.physics_queue().family()};
  vk::BufferCreateInfo request({}, bytes, usage);
  if (families[0] != families[1])
    request.setSharingMode(vk::SharingMode::eConcurrent).setQueueFamilyIndices(families);
  return {device.logical(), request};
}

}  // namespace

using Memory = vk::MemoryPropertyFlagBits;
using Access = vk::AccessFlagBits;
using Stage = vk::PipelineStageFlagBits;

Buffer::Buffer(const Device& device, vk::DeviceSize bytes, vk::BufferUsageFlags usage, Home home)
    : bytes_(bytes), buffer_(make_buffer(device, bytes, usage)) {
  constexpr auto use = MemoryPool::Use::buffers;
  const vk::MemoryRequirements requirements = buffer_.getMemoryRequirements();
  memory_ = home == Home::host || device.shares_memory()
                ? device.allocate(requirements, use, Memory::eHostVisible | Memory::eHostCoherent,
                                  Memory::eHostCached)
                : device.allocate(requirements, use, Memory::eDeviceLocal);
  buffer_.bindMemory(memory_->memory, memory_->offset);
}

Image::Image(const Device& device, vk::Extent2D extent, vk::Format format,
             vk::ImageUsageFlags usage, vk::SampleCountFlagBits samples)
    : Image(device, vk::ImageCreateInfo({}, vk::ImageType::e2D, format, vk::Extent3D(extent, 1), 1,
                                        1, samples, vk::ImageTiling::eOptimal, usage)) {}

Image::Image(const Device& device, vk::Extent3D extent)
    : Image(device, vk::ImageCreateInfo(
                        {}, vk::ImageType::e3D, vk::Format::eR8G8B8A8Unorm, extent, 1, 1,
                        vk::SampleCountFlagBits::e1, vk::ImageTiling::eOptimal,
                        vk::ImageUsageFlagBits::eSampled | vk::ImageUsageFlagBits::eTransferDst)) {}

Image::Image(const Device& device, const vk::ImageCreateInfo& create_info)
    : extent_(create_info.extent.width, create_info.extent.height),
      image_(device.logical(), create_info) {
  memory_ = device.allocate(image_.getMemoryRequirements(), MemoryPool::Use::images, {},
                            Memory::eDeviceLocal);
  image_.bindMemory(memory_->memory, memory_->offset);
  const auto aspect = create_info.usage & vk::ImageUsageFlagBits::eDepthStencilAttachment
                          ? vk::ImageAspectFlagBits::eDepth
                          : vk::ImageAspectFlagBits::eColor;
  const auto type =
      create_info.imageType == vk::ImageType::e3D ? vk::ImageViewType::e3D : vk::ImageViewType::e2D;
  view_ = device.logical().createImageView(
      {{}, *image_, type, create_info.format, {}, {aspect, 0, 1, 0, 1}});
}

Commands::Commands(const Device& device, Queue& queue)
    : device_(device),
      queue_(queue),
      pool_(device.logical(), {vk::CommandPoolCreateFlagBits::eResetCommandBuffer, queue.family()}),
      done_(device.logical(), vk::FenceCreateInfo()) {}

Commands::~Commands() {
  if (!is_submitted_) return;
  // The C function reports a lost device without throwing.
  VkFence fence = *done_;
  done_.getDispatcher()->vkWaitForFences(done_.getDevice(), 1, &fence, VK_TRUE, UINT64_MAX);
}

void Commands::record(vk::raii::CommandBuffer& list, const Writer& write) const {
  // A buffer is reused, since the validation layer never frees its records of one.
  if (!*list) {
    list = std::move(
        device_.logical().allocateCommandBuffers({*pool_, vk::CommandBufferLevel::ePrimary, 1})[0]);
  }
  list.begin({});
  write(list);
  list.end();
}

void Commands::start(const Writer& write, vk::SubmitInfo work) {
  wait();
  record(latest_, write);
  queue_.submit(work.setCommandBuffers(*latest_), *done_);
  is_submitted_ = true;
}

void Commands::run(const Writer& write) {
  start(write);
  wait();
}

void Commands::run(const std::vector<vk::CommandBuffer>& recorded) {
  wait();
  queue_.submit(vk::SubmitInfo().setCommandBuffers(recorded), *done_);
  is_submitted_ = true;
  wait();
}

bool Commands::is_busy() const {
  return is_submitted_ && done_.getStatus() == vk::Result::eNotReady;
}

void Commands::wait() {
  if (!is_submitted_) return;
  is_submitted_ = false;
  static_cast<void>(device_.logical().waitForFences(*done_, VK_TRUE, UINT64_MAX));
  device_.logical().resetFences(*done_);
}

vk::raii::Sampler linear_sampler(const Device& device, vk::SamplerAddressMode address_mode) {
  return device.logical().createSampler({{},
                                         vk::Filter::eLinear,
                                         vk::Filter::eLinear,
                                         vk::SamplerMipmapMode::eNearest,
                                         address_mode,
                                         address_mode,
                                         address_mode});
}

Buffer fill_image(const Device& device, const Image& image, vk::Extent3D extent,
                  std::span<const std::uint32_t> texels, const vk::raii::CommandBuffer& commands) {
  using Layout = vk::ImageLayout;
  Buffer staging(device, texels.size_bytes(), vk::BufferUsageFlagBits::eTransferSrc,
                 Buffer::Home::host);
  std::memcpy(staging.mapped(), texels.data(), texels.size_bytes());
  change_layout(commands, image.handle(), Layout::eUndefined, Layout::eTransferDstOptimal);
  commands.copyBufferToImage(staging.handle(), image.handle(), Layout::eTransferDstOptimal,
                             vk::BufferImageCopy(0, 0, 0, colour_layer, {}, extent));
  change_layout(commands, image.handle(), Layout::eTransferDstOptimal,
                Layout::eShaderReadOnlyOptimal);
  return staging;
}

void barrier(const vk::raii::CommandBuffer& commands) {
  constexpr auto stages = Stage::eComputeShader | Stage::eTransfer;
  constexpr auto writes = Access::eShaderWrite | Access::eTransferWrite;
  constexpr auto reads =
      Access::eShaderRead | Access::eUniformRead | Access::eTransferRead | Access::eHostRead;
  commands.pipelineBarrier(stages, stages | Stage::eHost, {},
                           vk::MemoryBarrier(writes, reads | writes), {}, {});
}

void change_layout(const vk::raii::CommandBuffer& commands, vk::Image image, vk::ImageLayout from,
                   vk::ImageLayout to) {
  const vk::ImageMemoryBarrier change(Access::eMemoryWrite,
                                      Access::eMemoryRead | Access::eMemoryWrite, from, to,
                                      VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image,
                                      {vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1});
  commands.pipelineBarrier(Stage::eAllCommands, Stage::eAllCommands, {}, {}, {}, change);
}

}  // namespace ablate::gpu
