#include "app/cli/listings.hpp"

#include <fmt/format.h>

#include "app/machine/case_choice.hpp"
#include "app/machine/machine.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/probe_file.hpp"

namespace ablate::app {

void list_scenarios() {
  for (const BuiltInCase& each : built_in_cases()) fmt::print("{:<24} {}\n", each.name, each.title);
}

void list_devices() {
  const Machine automatic({});
  const auto mark = [](bool is_chosen) { return is_chosen ? "  [auto]" : ""; };
  fmt::print("cpu  {}, {} threads{}\n", cpu_description(), thread_count(),
             mark(!automatic.computes_on_vulkan()));
  if (!automatic.device()) {
    print_warning(automatic.why_no_device());
    return;
  }
  for (const gpu::DeviceInfo& each : gpu::list_devices()) {
    fmt::print(
        "{:<4} {}, {}, Vulkan {}{}\n", each.index, each.name, each.kind, each.api,
        mark(automatic.computes_on_vulkan() && each.index == gpu::info(*automatic.device()).index));
  }
}

void list_probes() {
  for (const ProbeModel& each : load_probe_models())
    fmt::print("{:<22} {}\n", each.name, each.title);
}

}  // namespace ablate::app
