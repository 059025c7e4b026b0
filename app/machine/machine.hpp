#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "app/machine/speed_trial.hpp"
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

  /// When "auto" times the back ends. A software driver has never been the faster, so the usual
  /// start does not wait to find that out.
  enum class Timing : std::uint8_t { once_for_hardware, once, again };

  /// Throws `gpu::NoDriver` only if Vulkan was asked for.
  explicit Machine(const MachineChoice& choice, Timing timing = Timing::once_for_hardware);

  /// Returns null if no Vulkan device could be opened.
  [[nodiscard]] const gpu::SharedDevice& device() const { return device_; }
  [[nodiscard]] const std::string& why_no_device() const { return why_no_device_; }
  [[nodiscard]] const std::optional<TickTimes>& times() const { return times_; }
  /// Returns how the device failed while it was timed, or an empty string.
  [[nodiscard]] const std::string& trial_fault() const { return trial_fault_; }
  /// Returns whether the backend is Vulkan. "auto" chooses the faster, or the CPU if it has no
  /// times.
  [[nodiscard]] bool computes_on_vulkan() const { return computes_on_vulkan_; }
  [[nodiscard]] std::unique_ptr<Backend> make_backend() const;
  /// Runs `work`. If it fails on a GPU that "auto" chose, calls `notify` with a message and runs
  /// `work` again on the CPU, which all later work then uses too.
  template <class Work>
  auto with_fallback(const Work& work, const Notify& notify) const {
    if (!trial_fault_.empty() && !has_told_fault_.exchange(true))
      notify(trial_fault_ + on_processor);
    try {
      return work();
    } catch (const std::exception& error) {
      if (!falls_back_after(error, notify)) throw;
    }
    return work();
  }

 private:
  static constexpr const char* on_processor = ", so the processor computes instead";

  void open_device(const MachineChoice& choice);
  void find_times(Timing timing);
  bool falls_back_after(const std::exception& error, const Notify& notify) const;

  std::optional<ThreadLimit> thread_limit_;
  gpu::SharedDevice device_;
  std::string why_no_device_;
  std::optional<TickTimes> times_;
  std::string trial_fault_;
  bool is_automatic_;
  mutable std::atomic<bool> has_told_fault_ = false;
  mutable std::atomic<bool> computes_on_vulkan_ = false;
};

}  // namespace ablate::app
