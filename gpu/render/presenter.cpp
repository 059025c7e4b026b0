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

/// FIFO waits for the display, and for ever if the window is hidden, so it needs a queue to itself.
std::optional<vk::PresentModeKHR> choose_mode(const Device& device, vk::SurfaceKHR surface) {
  using enum vk::PresentModeKHR;
  const std::vector<vk::PresentModeKHR> offered =
      device.physical().getSurfacePresentModesKHR(surface);
  if (std::ranges::count(offered, eMailbox) > 0) return eMailbox;
  if (device.has_present_queue()) return eFifo;
  if (std::ranges::count(offered, eImmediate) > 0) return eImmediate;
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
        acquired(device->logical(), vk::FenceCreateInfo()),
        commands(*device) {}

  /// Recreates the swapchain if it is stale or of the wrong size. Returns false if the window has
  /// no area.
  bool update_swapchain(vk::Extent2D wanted) {
    const vk::SurfaceCapabilitiesKHR capabilities =
        device->physical().getSurfaceCapabilitiesKHR(surface);
    const vk::Extent2D size =
        capabilities.currentExtent.width == UINT32_MAX ? wanted : capabilities.currentExtent;
    if (size.width == 0 || size.height == 0) return false;
    if (size == extent && !is_stale) return true;

    const std::uint32_t max_images =
        capabilities.maxImageCount > 0 ? capabilities.maxImageCount : UINT32_MAX;
    device->wait_for_drawing();
    const vk::SurfaceFormatKHR format =
        choose_format(*device, surface).value_or(vk::SurfaceFormatKHR());
    swapchain = device->logical().createSwapchainKHR(
        {{},
         surface,
         std::min(capabilities.minImageCount + 1, max_images),
         format.format,
         format.colorSpace,
         size,
         1,
         vk::ImageUsageFlagBits::eTransferDst,
         vk::SharingMode::eExclusive,
         {},
         capabilities.currentTransform,
         vk::CompositeAlphaFlagBitsKHR::eOpaque,
         choose_mode(*device, surface).value_or(vk::PresentModeKHR::eFifo),
         VK_TRUE,
         *swapchain});
    if (size != extent) was_suboptimal = false;
    extent = size;
    is_stale = false;
    images.clear();
    copied.clear();
    for (const vk::Image image : swapchain.getImages()) {
      images.push_back(image);
      copied.emplace_back(device->logical(), vk::SemaphoreCreateInfo());
    }
    return true;
  }

  /// Returns whether a swapchain image is ready to be written. The host polls a fence, since a
  /// queue that waited for the image would delay the physics submitted after it.
  bool acquire(vk::Extent2D wanted) {
    if (!next) {
      if (!update_swapchain(wanted)) return false;
      const auto [result, index] = swapchain.acquireNextImage(0, {}, *acquired);
      if (result == vk::Result::eNotReady || result == vk::Result::eTimeout) return false;
      next = index;
    }
    return acquired.getStatus() == vk::Result::eSuccess;
  }

  void present(const Image& from) {
    const std::uint32_t index = std::exchange(next, std::nullopt).value_or(0);
    device->logical().resetFences(*acquired);
    copy(from, index);
    const bool is_suboptimal =
        device->present_queue().present({*copied[index], *swapchain, index}) ==
        vk::Result::eSuboptimalKHR;
    // Some drivers report every swapchain as suboptimal, so it is recreated only once.
    is_stale = is_suboptimal && !was_suboptimal;
    was_suboptimal = is_suboptimal;
  }

  void copy(const Image& from, std::uint32_t index) {
    using Layout = vk::ImageLayout;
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
        vk::SubmitInfo().setSignalSemaphores(*copied[index]));
  }

  SharedDevice device;
  vk::SurfaceKHR surface;
  vk::raii::SwapchainKHR swapchain{nullptr};
  vk::Extent2D extent;
  bool is_stale = false;
  bool was_suboptimal = false;
  std::vector<vk::Image> images;
  std::optional<std::uint32_t> next;  ///< The next image; usable once `acquired` is signalled.
  vk::raii::Fence acquired;
  std::vector<vk::raii::Semaphore> copied;
  Commands commands;
};

VkInstance instance_handle(const Device& device) {
  return *device.instance();
}

bool Presenter::suits(const Device& device, VkSurfaceKHR surface) {
  if (surface == VK_NULL_HANDLE || !device.can_present()) return false;
  if (device.physical().getSurfaceSupportKHR(device.drawing_queue().family(), surface) ==
      VK_FALSE) {
    return false;
  }
  const vk::SurfaceCapabilitiesKHR capabilities =
      device.physical().getSurfaceCapabilitiesKHR(surface);
  return (capabilities.supportedUsageFlags & vk::ImageUsageFlagBits::eTransferDst) &&
         (capabilities.supportedCompositeAlpha & vk::CompositeAlphaFlagBitsKHR::eOpaque) &&
         choose_format(device, surface) && choose_mode(device, surface);
}

Presenter::Presenter(SharedDevice device, VkSurfaceKHR surface)
    : parts_(std::make_unique<Parts>(std::move(device), surface)) {}

Presenter::~Presenter() {
  constexpr std::uint64_t timeout_ns = 1'000'000'000;
  const vk::raii::Device& logical = parts_->device->logical();
  if (parts_->next) {
    VkFence fence = *parts_->acquired;  // The C function below does not throw.
    logical.getDispatcher()->vkWaitForFences(*logical, 1, &fence, VK_TRUE, timeout_ns);
  }
  parts_->device->wait_for_drawing();
}

bool Presenter::show(const Renderer& renderer) {
  Parts& parts = *parts_;
  try {
    if (!parts.acquire(renderer.image().extent())) return false;
    parts.present(renderer.image());
    return true;
  } catch (const vk::OutOfDateKHRError&) {
    parts.is_stale = true;
    return false;
  } catch (const vk::SurfaceLostKHRError&) {
    throw SurfaceLost();
  }
}

}  // namespace ablate::gpu
