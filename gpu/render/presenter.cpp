#include "gpu/render/presenter.hpp"

#include <algorithm>
#include <optional>

#include "gpu/core/resources.hpp"

namespace ablate::gpu {
namespace {

/// Frames are in sRGB already, so the format must not encode them again.
std::optional<vk::SurfaceFormatKHR> choose_format(const Device& device, vk::SurfaceKHR surface) {
  for (const vk::SurfaceFormatKHR& each : device.physical().getSurfaceFormatsKHR(surface)) {
    if (each.format == vk::Format::eB8G8R8A8Unorm || each.format == vk::Format::eR8G8B8A8Unorm) {
      return each;
    }
  }
  return std::nullopt;
}

std::array<vk::Offset3D, 2> corners(vk::Extent2D extent) {
  return {{{0, 0, 0}, {static_cast<int>(extent.width), static_cast<int>(extent.height), 1}}};
}

}  // namespace

struct Presenter::Parts {
  Parts(SharedDevice on_device, vk::SurfaceKHR on_surface)
      : device(std::move(on_device)),
        surface(on_surface),
        acquired(device->logical(), vk::SemaphoreCreateInfo()),
        commands(*device) {}

  /// False if the window has no area.
  bool fit(vk::Extent2D wanted) {
    const vk::SurfaceCapabilitiesKHR can = device->physical().getSurfaceCapabilitiesKHR(surface);
    const vk::Extent2D size = can.currentExtent.width == UINT32_MAX ? wanted : can.currentExtent;
    if (size.width == 0 || size.height == 0) return false;
    if (size == extent) return true;

    device->wait_idle();
    const vk::SurfaceFormatKHR format =
        choose_format(*device, surface).value_or(vk::SurfaceFormatKHR());
    swapchain = device->logical().createSwapchainKHR({{},
                                                      surface,
                                                      can.minImageCount,
                                                      format.format,
                                                      format.colorSpace,
                                                      size,
                                                      1,
                                                      vk::ImageUsageFlagBits::eTransferDst,
                                                      vk::SharingMode::eExclusive,
                                                      {},
                                                      can.currentTransform,
                                                      vk::CompositeAlphaFlagBitsKHR::eOpaque,
                                                      vk::PresentModeKHR::eFifo,
                                                      VK_TRUE,
                                                      *swapchain});
    extent = size;
    images.clear();
    copied.clear();
    for (const vk::Image image : swapchain.getImages()) {
      images.push_back(image);
      copied.emplace_back(device->logical(), vk::SemaphoreCreateInfo());
    }
    return true;
  }

  void copy(const Image& from, std::uint32_t index) {
    using Layout = vk::ImageLayout;
    const vk::PipelineStageFlags stage = vk::PipelineStageFlagBits::eAllCommands;
    const vk::Image to = images[index];
    commands.start(
        [&](const vk::raii::CommandBuffer& list) {
          change_layout(list, to, Layout::eUndefined, Layout::eTransferDstOptimal);
          const vk::ImageBlit whole(colour_layer, corners(from.extent()), colour_layer,
                                    corners(extent));
          list.blitImage(from.handle(), Layout::eTransferSrcOptimal, to,
                         Layout::eTransferDstOptimal, whole,
                         from.extent() == extent ? vk::Filter::eNearest : vk::Filter::eLinear);
          change_layout(list, to, Layout::eTransferDstOptimal, Layout::ePresentSrcKHR);
        },
        vk::SubmitInfo(*acquired, stage, {}, *copied[index]));
  }

  SharedDevice device;
  vk::SurfaceKHR surface;
  vk::raii::SwapchainKHR swapchain{nullptr};
  vk::Extent2D extent;  ///< Zero while the swapchain is out of date.
  std::vector<vk::Image> images;
  vk::raii::Semaphore acquired;
  std::vector<vk::raii::Semaphore> copied;
  Commands commands;
};

VkInstance instance_handle(const Device& device) {
  return *device.instance();
}

bool Presenter::suits(const Device& device, VkSurfaceKHR surface) {
  if (surface == VK_NULL_HANDLE || !device.can_present()) return false;
  if (device.physical().getSurfaceSupportKHR(device.queue_family(), surface) == VK_FALSE) {
    return false;
  }
  const vk::SurfaceCapabilitiesKHR can = device.physical().getSurfaceCapabilitiesKHR(surface);
  return (can.supportedUsageFlags & vk::ImageUsageFlagBits::eTransferDst) &&
         (can.supportedCompositeAlpha & vk::CompositeAlphaFlagBitsKHR::eOpaque) &&
         choose_format(device, surface);
}

Presenter::Presenter(SharedDevice device, VkSurfaceKHR surface)
    : parts_(std::make_unique<Parts>(std::move(device), surface)) {}

Presenter::~Presenter() {
  parts_->device->wait_idle();
}

bool Presenter::show(const Renderer& renderer) {
  Parts& parts = *parts_;
  parts.commands.wait();
  try {
    if (!parts.fit(renderer.image().extent())) return false;
    const std::uint32_t index =
        parts.swapchain.acquireNextImage(UINT64_MAX, *parts.acquired).second;
    parts.copy(renderer.image(), index);
    const vk::PresentInfoKHR request(*parts.copied[index], *parts.swapchain, index);
    if (parts.device->present(request) == vk::Result::eSuccess) return true;
  } catch (const vk::OutOfDateKHRError&) {
    parts.extent = vk::Extent2D();
  }
  return false;
}

}  // namespace ablate::gpu
