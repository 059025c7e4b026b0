#include "app/cli/listings.hpp"

#include <fmt/format.h>

#include "app/machine/case_choice.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/flow_file.hpp"
#include "engine/io/scenario/probe_file.hpp"

namespace ablate::app {

void list_scenarios() {
  for (const BuiltInCase& each : built_in_cases()) fmt::print("{:<24} {}\n", each.name, each.title);
  for (const BuiltInCase& each : vessel_lessons()) fmt::print("{:<24} {}\n", each.name, each.title);
}

void list_devices(const MachineChoice& choice, bool times_again) {
  const Machine automatic(choice, times_again ? Machine::Timing::again : Machine::Timing::once);
  const std::optional<TickTimes>& times = automatic.times();
  const auto verdict = [](std::optional<double> tick_ms, bool is_chosen) {
    return (tick_ms ? fmt::format(", {:.2g} ms a tick", *tick_ms) : "") +
           (is_chosen ? "  [auto]" : "");
  };
  fmt::print("cpu  {}, {} thread{}{}\n", cpu_description(), thread_count(),
             thread_count() == 1 ? "" : "s",
             verdict(times ? std::optional(times->cpu_ms) : std::nullopt,
                     !automatic.computes_on_vulkan()));
  if (times && !times->is_remembered) {
    print_warning(fmt::format("these times cannot be kept, since {} cannot be written",
                              user_cache_folder().string()));
  }
  if (!automatic.device()) return print_warning(automatic.why_no_device());
  for (const gpu::DeviceInfo& each : gpu::list_devices()) {
    const bool is_timed = times && each.index == gpu::info(*automatic.device()).index;
    fmt::print("{:<4} {}, {}, Vulkan {}{}\n", each.index, each.name, each.kind, each.api,
               is_timed ? verdict(times->vulkan_ms, automatic.computes_on_vulkan()) : "");
  }
  if (!automatic.trial_fault().empty())
    print_warning(automatic.trial_fault() + " while it was timed");
}

void list_probes() {
  for (const ProbeModel& each : load_probe_models())
    fmt::print("{:<22} {}\n", each.name, each.title);
}

}  // namespace ablate::app
