#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "engine/base/parallel.hpp"
#include "engine/physics/backend.hpp"
#include "gpu/core/devices.hpp"

namespace ablate::app {

/// As the command line gives it.
struct MachineChoice {
  std::string backend = "auto";
  std::string device;
  int threads = 0;  ///< Zero for all cores.
};

/// What computes and what draws.
class Machine {
 public:
  using Tell = std::function<void(const std::string&)>;

  /// Throws `gpu::NoDriver` only if Vulkan was asked for.
  explicit Machine(const MachineChoice& choice);

  /// Null without a driver.
  [[nodiscard]] const gpu::SharedDevice& device() const { return device_; }
  [[nodiscard]] const std::string& why_no_device() const { return why_no_device_; }
  /// "auto" takes a real GPU, and else the processor.
  [[nodiscard]] bool computes_on_vulkan() const { return computes_on_vulkan_; }
  [[nodiscard]] std::unique_ptr<Backend> make_backend() const;
  /// Does work that computes. If a GPU that "auto" chose fails at it, the work is done again on the
  /// processor, as is all later work, and `tell` is given a sentence about that.
  template <class Work>
  auto with_fallback(const Work& work, const Tell& tell) const {
    try {
      return work();
    } catch (const std::exception& error) {
      if (!falls_back_after(error, tell)) throw;
    }
    return work();
  }

 private:
  bool falls_back_after(const std::exception& error, const Tell& tell) const;

  std::optional<ThreadLimit> thread_limit_;
  gpu::SharedDevice device_;
  std::string why_no_device_;
  bool may_fall_back_;
  mutable std::atomic<bool> computes_on_vulkan_ = false;
};

}  // namespace ablate::app
