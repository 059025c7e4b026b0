// A Vulkan layer that passes any device off as a discrete GPU, and then lets it fail:
//   FAULTY_GPU_SUBMITS       it is lost after so many submissions
//   FAULTY_GPU_ALLOCATIONS   it runs out of memory after so many allocations

#include <vulkan/vk_layer.h>

#include <atomic>
#include <climits>
#include <cstdlib>
#include <string_view>

namespace {

long allowance(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? std::atol(value) : LONG_MAX;
}

std::atomic<long> submits_left = allowance("FAULTY_GPU_SUBMITS");
std::atomic<long> allocations_left = allowance("FAULTY_GPU_ALLOCATIONS");

PFN_vkGetInstanceProcAddr next_for_instance;
PFN_vkGetDeviceProcAddr next_for_device;
PFN_vkGetPhysicalDeviceProperties next_properties;
PFN_vkCreateDevice next_create_device;
PFN_vkQueueSubmit next_submit;
PFN_vkAllocateMemory next_allocate;

template <class Function>
void assign(Function& function, PFN_vkVoidFunction found) {
  function = reinterpret_cast<Function>(found);
}

/// The loader's link to the next layer, which is taken off its chain.
template <class Info>
auto* take_link(const void* chain, VkStructureType type) {
  const auto* info = static_cast<const Info*>(chain);
  while (info->sType != type || info->function != VK_LAYER_LINK_INFO) {
    info = static_cast<const Info*>(info->pNext);
  }
  auto* link = info->u.pLayerInfo;
  const_cast<Info*>(info)->u.pLayerInfo = link->pNext;
  return link;
}

VkResult create_instance(const VkInstanceCreateInfo* request, const VkAllocationCallbacks* memory,
                         VkInstance* made) {
  next_for_instance = take_link<VkLayerInstanceCreateInfo>(
                          request->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                          ->pfnNextGetInstanceProcAddr;
  PFN_vkCreateInstance create = nullptr;
  assign(create, next_for_instance(nullptr, "vkCreateInstance"));
  const VkResult result = create(request, memory, made);
  if (result != VK_SUCCESS) return result;
  assign(next_properties, next_for_instance(*made, "vkGetPhysicalDeviceProperties"));
  assign(next_create_device, next_for_instance(*made, "vkCreateDevice"));
  return result;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* request,
                       const VkAllocationCallbacks* memory, VkDevice* made) {
  next_for_device = take_link<VkLayerDeviceCreateInfo>(request->pNext,
                                                       VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
                        ->pfnNextGetDeviceProcAddr;
  const VkResult result = next_create_device(physical, request, memory, made);
  if (result != VK_SUCCESS) return result;
  assign(next_submit, next_for_device(*made, "vkQueueSubmit"));
  assign(next_allocate, next_for_device(*made, "vkAllocateMemory"));
  return result;
}

void properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties* about) {
  next_properties(physical, about);
  about->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo* work, VkFence done) {
  return --submits_left < 0 ? VK_ERROR_DEVICE_LOST : next_submit(queue, count, work, done);
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* request,
                  const VkAllocationCallbacks* memory, VkDeviceMemory* made) {
  return --allocations_left < 0 ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                : next_allocate(device, request, memory, made);
}

template <class Function>
PFN_vkVoidFunction untyped(Function function) {
  return reinterpret_cast<PFN_vkVoidFunction>(function);
}

}  // namespace

extern "C" PFN_vkVoidFunction faulty_device_function(VkDevice device, const char* name) {
  const std::string_view wanted = name;
  if (wanted == "vkGetDeviceProcAddr") return untyped(faulty_device_function);
  if (wanted == "vkQueueSubmit") return untyped(submit);
  if (wanted == "vkAllocateMemory") return untyped(allocate);
  return next_for_device(device, name);
}

extern "C" PFN_vkVoidFunction faulty_instance_function(VkInstance instance, const char* name) {
  const std::string_view wanted = name;
  if (wanted == "vkGetInstanceProcAddr") return untyped(faulty_instance_function);
  if (wanted == "vkCreateInstance") return untyped(create_instance);
  if (wanted == "vkCreateDevice") return untyped(create_device);
  if (wanted == "vkGetPhysicalDeviceProperties") return untyped(properties);
  return next_for_instance != nullptr ? next_for_instance(instance, name) : nullptr;
}
