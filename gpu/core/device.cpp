#include "gpu/core/device.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>

#include "engine/base/embedded.hpp"
#include "engine/base/error.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/text.hpp"
#include "engine/platform/process.hpp"

namespace ablate::gpu {
namespace {

std::atomic<int> validation_messages = 0;

VKAPI_ATTR VkBool32 VKAPI_CALL report(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                      VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                      const VkDebugUtilsMessengerCallbackDataEXT* message,
                                      void* /*user*/) {
  ++validation_messages;
  fmt::print(stderr, "Vulkan validation: {}\n", message->pMessage);
  return VK_FALSE;
}

bool has_extension(const std::vector<vk::ExtensionProperties>& extensions, std::string_view name) {
  return std::ranges::any_of(extensions,
                             [&](const auto& each) { return name == each.extensionName.data(); });
}

/// Device types and their names, in order of preference.
constexpr std::array<std::pair<vk::PhysicalDeviceType, std::string_view>, 5> kinds{
    {{vk::PhysicalDeviceType::eDiscreteGpu, "discrete"},
     {vk::PhysicalDeviceType::eIntegratedGpu, "integrated"},
     {vk::PhysicalDeviceType::eVirtualGpu, "virtual"},
     {vk::PhysicalDeviceType::eOther, "other"},
     {vk::PhysicalDeviceType::eCpu, "software"}}};

constexpr auto drawing_and_computing = vk::QueueFlagBits::eGraphics | vk::QueueFlagBits::eCompute;

/// Returns the first family that, of drawing and computing, can do exactly what is `wanted`.
std::optional<std::uint32_t> find_family(const vk::raii::PhysicalDevice& physical,
                                         vk::QueueFlags wanted) {
  const auto families = physical.getQueueFamilyProperties();
  for (std::uint32_t index = 0; index < families.size(); ++index) {
    if ((families[index].queueFlags & drawing_and_computing) == wanted) return index;
  }
  return std::nullopt;
}

struct Candidate {
  vk::raii::PhysicalDevice physical;
  DeviceInfo info;
  std::uint32_t family = 0;
  std::ptrdiff_t rank = 0;
};

std::vector<Candidate> candidates(const Instance& instance) {
  std::vector<Candidate> all;
  try {
    for (vk::raii::PhysicalDevice& physical : instance.handle.enumeratePhysicalDevices()) {
      const vk::PhysicalDeviceProperties properties = physical.getProperties();
      const auto family = find_family(physical, drawing_and_computing);
      if (properties.apiVersion < VK_API_VERSION_1_1 || !family) continue;
      const auto* kind =
          std::ranges::find(kinds, properties.deviceType, [](auto k) { return k.first; });
      DeviceInfo info{all.size(), properties.deviceName, std::string(kind->second),
                      fmt::format("{}.{}", VK_API_VERSION_MAJOR(properties.apiVersion),
                                  VK_API_VERSION_MINOR(properties.apiVersion))};
      all.push_back({std::move(physical), std::move(info), *family, kind - kinds.begin()});
    }
  } catch (const vk::SystemError& error) {
    throw NoDriver(error.what());
  }
  if (all.empty()) throw NoDriver("no device offers Vulkan 1.1");
  return all;
}

Candidate choose(std::vector<Candidate> all, const std::string& selector) {
  if (selector.empty()) return std::move(*std::ranges::min_element(all, {}, &Candidate::rank));
  const bool is_index = selector.find_first_not_of("0123456789") == std::string::npos;
  std::vector<std::string> choices;
  for (Candidate& each : all) {
    if (is_index ? selector == std::to_string(each.info.index)
                 : lower_case(each.info.name).find(lower_case(selector)) != std::string::npos) {
      return std::move(each);
    }
    choices.push_back(fmt::format("{} for {}", each.info.index, each.info.name));
  }
  throw InputError(fmt::format(R"(--device: there is no device "{}"; use {})", selector,
                               fmt::join(choices, ", ")));
}

}  // namespace

NoDriver::NoDriver(const std::string& cause)
    : std::runtime_error(fmt::format("no usable Vulkan driver ({}); install your GPU's driver, or "
                                     "mesa-vulkan-drivers (on Arch, vulkan-swrast)",
                                     cause)) {}

Instance::Instance() try {
  // Turns off Mesa's device-selection layer: we choose the device ourselves, and the layer
  // complains when there is no desktop session.
  set_environment_default("NODEVICE_SELECT", "1");
  // Gives the software driver one extra worker. With exactly one per core, Linux often wakes two on
  // the same core.
  set_environment_default("LP_NUM_THREADS", std::to_string(thread_count() + 1));
  std::vector<const char*> extensions;
  const auto offered = context.enumerateInstanceExtensionProperties();
  for (const char* name :
       {"VK_KHR_surface", "VK_KHR_xcb_surface", "VK_KHR_xlib_surface", "VK_KHR_wayland_surface"}) {
    if (has_extension(offered, name)) extensions.push_back(name);
  }
  const vk::ApplicationInfo application("Ablate", 1, nullptr, 0, VK_API_VERSION_1_1);
  vk::InstanceCreateInfo request({}, &application);

  const bool validates = std::getenv("ABLATE_VALIDATE") != nullptr;
  const char* const layer = "VK_LAYER_KHRONOS_validation";
  const auto check = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
  const vk::ValidationFeaturesEXT features(1, &check);
  if (validates) {
    extensions.insert(extensions.end(), {"VK_EXT_debug_utils", "VK_EXT_validation_features"});
    request.setPEnabledLayerNames(layer).setPNext(&features);
  }
  handle = context.createInstance(request.setPEnabledExtensionNames(extensions));

  if (validates) {
    // The C structure, since the type of the C++ one's callback differs between header versions.
    messenger = handle.createDebugUtilsMessengerEXT(VkDebugUtilsMessengerCreateInfoEXT{
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = report});
  }
} catch (const std::runtime_error& error) {
  throw NoDriver(error.what());
}

Queue::Queue(const vk::raii::Device& device, std::uint32_t family, std::uint32_t index,
             const vk::QueueFamilyProperties& properties)
    : family_(family),
      timestamp_mask_(properties.timestampValidBits == 0
                          ? 0
                          : UINT64_MAX >> (64 - properties.timestampValidBits)),
      queue_(device, family, index) {}

void Queue::submit(const vk::SubmitInfo& work, vk::Fence done) {
  const std::scoped_lock lock(mutex_);
  queue_.submit(work, done);
}

vk::Result Queue::present(const vk::PresentInfoKHR& request) {
  const std::scoped_lock lock(mutex_);
  return queue_.presentKHR(request);
}

void Queue::wait_idle() {
  const std::scoped_lock lock(mutex_);
  queue_.getDispatcher()->vkQueueWaitIdle(*queue_);
}

Device::Device(const DeviceOptions& options) {
  Candidate chosen = choose(candidates(instance_), options.selector);
  physical_ = std::move(chosen.physical);
  info_ = chosen.info;
  limits_ = physical_.getProperties().limits;
  shares_memory_ = !options.always_stage && info_.is_software();
  create(chosen.family);
}

/// The physics prefers a family that cannot draw, which a GPU runs beside its drawing.
void Device::create(std::uint32_t drawing_family) {
  const auto families = physical_.getQueueFamilyProperties();
  const auto compute_family = find_family(physical_, vk::QueueFlagBits::eCompute);
  const std::uint32_t count =
      std::min(families[drawing_family].queueCount, compute_family ? 2U : 3U);
  const std::array<float, 3> priorities{1, 1, 1};
  std::vector<vk::DeviceQueueCreateInfo> queues{{{}, drawing_family, count, priorities.data()}};
  if (compute_family) queues.push_back({{}, *compute_family, 1, priorities.data()});

  vk::DeviceCreateInfo request({}, queues);
  const char* const swapchain = "VK_KHR_swapchain";
  can_present_ = has_extension(physical_.enumerateDeviceExtensionProperties(), swapchain);
  if (can_present_) request.setPEnabledExtensionNames(swapchain);
  logical_ = physical_.createDevice(request);

  const auto queue = [&](std::uint32_t family, std::uint32_t index) {
    return std::make_shared<Queue>(logical_, family, index, families[family]);
  };
  drawing_ = presenting_ = physics_ = queue(drawing_family, 0);
  if (count > 1) presenting_ = queue(drawing_family, 1);
  if (count > 2) physics_ = queue(drawing_family, 2);
  if (compute_family) physics_ = queue(*compute_family, 0);
}

MemoryPool::Allocation Device::allocate(const vk::MemoryRequirements& requirements,
                                        MemoryPool::Use use, vk::MemoryPropertyFlags needed,
                                        vk::MemoryPropertyFlags preferred) const {
  const bool is_mapped = static_cast<bool>(needed & vk::MemoryPropertyFlagBits::eHostVisible);
  const vk::PhysicalDeviceMemoryProperties memory = physical_.getMemoryProperties();
  for (const vk::MemoryPropertyFlags wanted : {needed | preferred, needed}) {
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
      if ((requirements.memoryTypeBits >> type & 1) != 0 &&
          (memory.memoryTypes[type].propertyFlags & wanted) == wanted) {
        return memory_.allocate(requirements, {type, use, is_mapped});
      }
    }
  }
  throw std::runtime_error(info_.name + " has no suitable memory; use --backend cpu");
}

vk::raii::ShaderModule Device::shader(const std::string& name) const {
  const std::string_view code = embedded_shaders().at(name);
  return logical_.createShaderModule(
      {{}, code.size(), reinterpret_cast<const std::uint32_t*>(code.data())});
}

void Device::wait_for_drawing() const {
  presenting_->wait_idle();
  drawing_->wait_idle();
}

std::vector<DeviceInfo> list_devices() {
  const Instance instance;
  std::vector<DeviceInfo> all;
  for (const Candidate& each : candidates(instance)) all.push_back(each.info);
  return all;
}

SharedDevice open_device(const DeviceOptions& options) {
  return std::make_shared<Device>(options);
}

const DeviceInfo& info(const Device& device) {
  return device.info();
}

std::optional<std::string> device_fault(const std::exception& error) {
  const auto* fault = dynamic_cast<const vk::SystemError*>(&error);
  if (fault == nullptr) return std::nullopt;
  switch (static_cast<vk::Result>(fault->code().value())) {
    case vk::Result::eErrorDeviceLost:
      return "the Vulkan device was lost";
    case vk::Result::eErrorOutOfDeviceMemory:
    case vk::Result::eErrorOutOfHostMemory:
      return "the Vulkan device is out of memory";
    default:
      return fmt::format("the Vulkan device has failed ({})", error.what());
  }
}

int validation_message_count() {
  return validation_messages;
}

}  // namespace ablate::gpu
