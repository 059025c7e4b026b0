#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "engine/base/parallel.hpp"
#include "engine/physics/backend.hpp"
#include "gpu/core/devices.hpp"

namespace ablate::app {

/// The backend, device and thread count from the command line.
struct MachineChoice {
  std::string backend = "auto";
  std::string device;
  int threads = 0;  ///< Zero for all cores.
};

/// Selects the compute backend and the device that draws.
class Machine {
 public:
  using Notify = std::function<void(const std::string&)>;

  /// Throws `gpu::NoDriver` only if Vulkan was asked for.
  explicit Machine(const MachineChoice& choice);

  /// Returns null if no Vulkan device could be opened.
  [[nodiscard]] const gpu::SharedDevice& device() const { return device_; }
  [[nodiscard]] const std::string& why_no_device() const { return why_no_device_; }
  /// Returns whether the backend is Vulkan. "auto" chooses a hardware GPU, or else the CPU.
  [[nodiscard]] bool computes_on_vulkan() const { return computes_on_vulkan_; }
  [[nodiscard]] std::unique_ptr<Backend> make_backend() const;
  /// Runs `work`. If it fails on a GPU that "auto" chose, calls `notify` with a message and runs
  /// `work` again on the CPU, which all later work then uses too.
  template <class Work>
  auto with_fallback(const Work& work, const Notify& notify) const {
    try {
      return work();
    } catch (const std::exception& error) {
      if (!falls_back_after(error, notify)) throw;
    }
    return work();
  }

 private:
  bool falls_back_after(const std::exception& error, const Notify& notify) const;

  std::optional<ThreadLimit> thread_limit_;
  gpu::SharedDevice device_;
  std::string why_no_device_;
  bool may_fall_back_;
  mutable std::atomic<bool> computes_on_vulkan_ = false;
};

}  // namespace ablate::app
