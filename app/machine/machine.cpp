#include "app/machine/machine.hpp"

#include <cstdlib>

#include "engine/cpu/cpu_backend.hpp"
#include "engine/platform/process.hpp"
#include "gpu/compute/vulkan_backend.hpp"

namespace ablate::app {

Machine::Machine(const MachineChoice& choice, Timing timing)
    : is_automatic_(choice.backend == "auto") {
  if (choice.threads > 0) {
    thread_limit_.emplace(choice.threads);
    set_environment("LP_NUM_THREADS", std::to_string(choice.threads));  // For software Vulkan.
  }
  open_device(choice);
  find_times(timing);
  if (times_) use_avx512(!times_->prefers_avx2);
  // A software driver shares the processor, so it can only seem faster by a disturbed trial.
  const bool is_faster =
      times_ && times_->is_vulkan_faster() && device_ && !gpu::info(*device_).is_software();
  computes_on_vulkan_ = choice.backend == "vulkan" || (is_automatic_ && is_faster);
}

void Machine::open_device(const MachineChoice& choice) {
  try {
    device_ = gpu::open_device({choice.device});
  } catch (const gpu::NoDriver& error) {
    if (choice.backend == "vulkan" || !choice.device.empty()) throw;
    why_no_device_ = error.what();
  } catch (const std::exception& error) {
    const auto fault = gpu::device_fault(error);
    if (!fault || choice.backend == "vulkan") throw;
    why_no_device_ = *fault;
  }
}

void Machine::find_times(Timing timing) {
  const gpu::DeviceInfo* device = device_ ? &gpu::info(*device_) : nullptr;
  if (timing != Timing::again) times_ = remembered_times(device);
  const bool is_hardware = device != nullptr && !device->is_software();
  if (times_ || !is_automatic_ || (timing == Timing::once_for_hardware && !is_hardware)) return;
  try {
    times_ = time_back_ends(device);
  } catch (const std::exception& error) {
    const auto fault = gpu::device_fault(error);
    if (!fault) throw;
    trial_fault_ = *fault;
  }
}

bool Machine::falls_back_after(const std::exception& error, const Notify& notify) const {
  const auto fault = gpu::device_fault(error);
  if (!fault || !is_automatic_) return false;
  const bool was_on_vulkan = computes_on_vulkan_.exchange(false);
  if (!was_on_vulkan) return false;
  notify(*fault + on_processor);
  return true;
}

std::unique_ptr<Backend> Machine::make_backend() const {
  return computes_on_vulkan_ ? gpu::make_vulkan_backend(device_) : make_cpu_backend();
}

}  // namespace ablate::app
