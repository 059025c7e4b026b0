#pragma once

#include <optional>

#include "engine/scenario/scenario.hpp"
#include "gpu/core/devices.hpp"

namespace ablate::app {

/// Returns a cooled needle at 60 W in a block of liver, by which back ends are timed and compared.
[[nodiscard]] SharedScenario trial_burn();

/// The mean time that a tick of a short trial burn takes on each back end.
struct TickTimes {
  double cpu_ms = 0;
  bool prefers_avx2 = false;        ///< Whether the processor has AVX-512 but is slower with it.
  std::optional<double> vulkan_ms;  ///< Absent without a device.
  bool is_remembered = true;

  [[nodiscard]] bool is_vulkan_faster() const { return vulkan_ms && *vulkan_ms < cpu_ms; }
};

// `device` is null if there is none. Times are remembered in the user's cache folder, apart for
// each version of the program, processor, number of threads and device.

[[nodiscard]] std::optional<TickTimes> remembered_times(const gpu::DeviceInfo* device);

/// Runs the trial, which takes a few seconds, and remembers the result. It opens the device for
/// itself, so that a failure, which it throws, spoils nothing else.
TickTimes time_back_ends(const gpu::DeviceInfo* device);

}  // namespace ablate::app
