#include "app/machine/machine.hpp"

#include <cstdlib>

#include "engine/cpu/cpu_backend.hpp"
#include "engine/platform/process.hpp"
#include "gpu/compute/vulkan_backend.hpp"

namespace ablate::app {

Machine::Machine(const MachineChoice& choice) : may_fall_back_(choice.backend == "auto") {
  if (choice.threads > 0) {
    thread_limit_.emplace(choice.threads);
    set_environment("LP_NUM_THREADS", std::to_string(choice.threads));  // For software Vulkan.
  }
  try {
    device_ = gpu::open_device({choice.device});
  } catch (const gpu::NoDriver& error) {
    if (choice.backend == "vulkan" || !choice.device.empty()) throw;
    why_no_device_ = error.what();
    return;
  } catch (const std::exception& error) {
    const auto fault = gpu::device_fault(error);
    if (!fault || choice.backend == "vulkan") throw;
    why_no_device_ = *fault;
    return;
  }
  computes_on_vulkan_ = choice.backend == "vulkan" ||
                        (choice.backend == "auto" && !gpu::info(*device_).is_software());
}

bool Machine::falls_back_after(const std::exception& error, const Notify& notify) const {
  const auto fault = gpu::device_fault(error);
  if (!fault || !may_fall_back_) return false;
  const bool was_on_vulkan = computes_on_vulkan_.exchange(false);
  if (!was_on_vulkan) return false;
  notify(*fault + ", so the processor computes instead");
  return true;
}

std::unique_ptr<Backend> Machine::make_backend() const {
  return computes_on_vulkan_ ? gpu::make_vulkan_backend(device_) : make_cpu_backend();
}

}  // namespace ablate::app
