// A Vulkan layer that reports any device as a discrete GPU, and injects faults set by variables:
//   FAULTY_GPU_SUBMITS       the device is lost after this many submissions
//   FAULTY_GPU_ALLOCATIONS   the device runs out of memory after this many allocations
//   FAULTY_GPU_PRESENTS      a surface is lost after this many presents to it
//   FAULTY_GPU_OPTIMAL       a swapchain is suboptimal after this many presents to it
//   FAULTY_GPU_ONLY_FIFO     FIFO is the only present mode offered
//   FAULTY_GPU_CLOCK_BITS    timestamps have only this many valid bits
// It adds a line to the file FAULTY_GPU_LOG for each swapchain: "fifo" or "other". It adds a
// letter to the file FAULTY_GPU_CALLS for each submission (s), wait (w) and allocation (a).

#include <vulkan/vk_layer.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdlib>
#include <fstream>
#include <span>
#include <string_view>

namespace {

long limit_from(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? std::atol(value) : LONG_MAX;
}

std::atomic<long> submits_left = limit_from("FAULTY_GPU_SUBMITS");
std::atomic<long> allocations_left = limit_from("FAULTY_GPU_ALLOCATIONS");
long presents_left = limit_from("FAULTY_GPU_PRESENTS");
long optimal_left = 0;
const long clock_bits = std::min(limit_from("FAULTY_GPU_CLOCK_BITS"), 64L);

void note_call(char letter) {
  if (const char* file = std::getenv("FAULTY_GPU_CALLS"))
    std::ofstream(file, std::ios::app) << letter;
}

PFN_vkGetInstanceProcAddr next_for_instance;
PFN_vkGetDeviceProcAddr next_for_device;
PFN_vkGetPhysicalDeviceProperties next_properties;
PFN_vkCreateDevice next_create_device;
PFN_vkQueueSubmit next_submit;
PFN_vkWaitForFences next_wait_for_fences;
PFN_vkQueueWaitIdle next_wait_for_queue;
PFN_vkDeviceWaitIdle next_wait_for_device;
PFN_vkAllocateMemory next_allocate;
PFN_vkGetPhysicalDeviceQueueFamilyProperties next_families;
PFN_vkGetPhysicalDeviceSurfacePresentModesKHR next_modes;
PFN_vkDestroySurfaceKHR next_destroy_surface;
PFN_vkCreateSwapchainKHR next_create_swapchain;
PFN_vkQueuePresentKHR next_present;
PFN_vkGetQueryPoolResults next_query_results;

template <class Function>
void assign(Function& function, PFN_vkVoidFunction found) {
  function = reinterpret_cast<Function>(found);
}

/// Removes the loader's link to the next layer from its chain, and returns it.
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
                         VkInstance* created) {
  next_for_instance = take_link<VkLayerInstanceCreateInfo>(
                          request->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                          ->pfnNextGetInstanceProcAddr;
  PFN_vkCreateInstance create = nullptr;
  assign(create, next_for_instance(nullptr, "vkCreateInstance"));
  const VkResult result = create(request, memory, created);
  if (result != VK_SUCCESS) return result;
  assign(next_properties, next_for_instance(*created, "vkGetPhysicalDeviceProperties"));
  assign(next_create_device, next_for_instance(*created, "vkCreateDevice"));
  assign(next_families, next_for_instance(*created, "vkGetPhysicalDeviceQueueFamilyProperties"));
  assign(next_modes, next_for_instance(*created, "vkGetPhysicalDeviceSurfacePresentModesKHR"));
  assign(next_destroy_surface, next_for_instance(*created, "vkDestroySurfaceKHR"));
  return result;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* request,
                       const VkAllocationCallbacks* memory, VkDevice* created) {
  next_for_device = take_link<VkLayerDeviceCreateInfo>(request->pNext,
                                                       VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
                        ->pfnNextGetDeviceProcAddr;
  const VkResult result = next_create_device(physical, request, memory, created);
  if (result != VK_SUCCESS) return result;
  assign(next_submit, next_for_device(*created, "vkQueueSubmit"));
  assign(next_wait_for_fences, next_for_device(*created, "vkWaitForFences"));
  assign(next_wait_for_queue, next_for_device(*created, "vkQueueWaitIdle"));
  assign(next_wait_for_device, next_for_device(*created, "vkDeviceWaitIdle"));
  assign(next_allocate, next_for_device(*created, "vkAllocateMemory"));
  assign(next_create_swapchain, next_for_device(*created, "vkCreateSwapchainKHR"));
  assign(next_present, next_for_device(*created, "vkQueuePresentKHR"));
  assign(next_query_results, next_for_device(*created, "vkGetQueryPoolResults"));
  return result;
}

void properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties* result) {
  next_properties(physical, result);
  result->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo* work, VkFence done) {
  note_call('s');
  return --submits_left < 0 ? VK_ERROR_DEVICE_LOST : next_submit(queue, count, work, done);
}

VkResult wait_for_fences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 for_all,
                         uint64_t timeout_ns) {
  note_call('w');
  return next_wait_for_fences(device, count, fences, for_all, timeout_ns);
}

VkResult wait_for_queue(VkQueue queue) {
  note_call('w');
  return next_wait_for_queue(queue);
}

VkResult wait_for_device(VkDevice device) {
  note_call('w');
  return next_wait_for_device(device);
}

VkResult allocate(VkDevice device, const VkMemoryAllocateInfo* request,
                  const VkAllocationCallbacks* memory, VkDeviceMemory* created) {
  note_call('a');
  return --allocations_left < 0 ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                : next_allocate(device, request, memory, created);
}

void families(VkPhysicalDevice physical, uint32_t* count, VkQueueFamilyProperties* all) {
  next_families(physical, count, all);
  if (all != nullptr) all->timestampValidBits = clock_bits;
}

VkResult query_results(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count,
                       size_t size, void* data, VkDeviceSize stride, VkQueryResultFlags flags) {
  const VkResult result = next_query_results(device, pool, first, count, size, data, stride, flags);
  for (uint64_t& stamp : std::span(static_cast<uint64_t*>(data), count)) {
    stamp &= UINT64_MAX >> (64 - clock_bits);
  }
  return result;
}

VkResult modes(VkPhysicalDevice physical, VkSurfaceKHR surface, uint32_t* count,
               VkPresentModeKHR* all) {
  const VkResult result = next_modes(physical, surface, count, all);
  if (all != nullptr && std::getenv("FAULTY_GPU_ONLY_FIFO") != nullptr) {
    std::ranges::fill(std::span(all, *count), VK_PRESENT_MODE_FIFO_KHR);
  }
  return result;
}

void destroy_surface(VkInstance instance, VkSurfaceKHR surface,
                     const VkAllocationCallbacks* memory) {
  presents_left = limit_from("FAULTY_GPU_PRESENTS");
  next_destroy_surface(instance, surface, memory);
}

VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR* request,
                          const VkAllocationCallbacks* memory, VkSwapchainKHR* created) {
  if (const char* log = std::getenv("FAULTY_GPU_LOG")) {
    std::ofstream(log, std::ios::app)
        << (request->presentMode == VK_PRESENT_MODE_FIFO_KHR ? "fifo\n" : "other\n");
  }
  optimal_left = limit_from("FAULTY_GPU_OPTIMAL");
  return next_create_swapchain(device, request, memory, created);
}

VkResult present(VkQueue queue, const VkPresentInfoKHR* request) {
  const VkResult result = next_present(queue, request);
  if (--presents_left < 0) return VK_ERROR_SURFACE_LOST_KHR;
  return --optimal_left < 0 ? VK_SUBOPTIMAL_KHR : result;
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
  if (wanted == "vkWaitForFences") return untyped(wait_for_fences);
  if (wanted == "vkQueueWaitIdle") return untyped(wait_for_queue);
  if (wanted == "vkDeviceWaitIdle") return untyped(wait_for_device);
  if (wanted == "vkAllocateMemory") return untyped(allocate);
  if (wanted == "vkCreateSwapchainKHR") return untyped(create_swapchain);
  if (wanted == "vkQueuePresentKHR") return untyped(present);
  if (wanted == "vkGetQueryPoolResults") return untyped(query_results);
  return next_for_device(device, name);
}

extern "C" PFN_vkVoidFunction faulty_instance_function(VkInstance instance, const char* name) {
  const std::string_view wanted = name;
  if (wanted == "vkGetInstanceProcAddr") return untyped(faulty_instance_function);
  if (wanted == "vkCreateInstance") return untyped(create_instance);
  if (wanted == "vkCreateDevice") return untyped(create_device);
  if (wanted == "vkGetPhysicalDeviceProperties") return untyped(properties);
  if (wanted == "vkGetPhysicalDeviceQueueFamilyProperties") return untyped(families);
  if (wanted == "vkGetPhysicalDeviceSurfacePresentModesKHR") return untyped(modes);
  if (wanted == "vkDestroySurfaceKHR") return untyped(destroy_surface);
  return next_for_instance != nullptr ? next_for_instance(instance, name) : nullptr;
}
