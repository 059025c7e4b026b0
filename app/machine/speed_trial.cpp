#include "app/machine/speed_trial.hpp"

#include <fmt/format.h>

#include <QCryptographicHash>
#include <QSettings>
#include <cmath>

#include "app/machine/qt_text.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/base/version.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/procedure/simulation.hpp"
#include "gpu/compute/vulkan_backend.hpp"

namespace ablate::app {
namespace {

/// Each round of a second holds every kind of tick. The quickest round counts, since other work on
/// the machine can only slow one down.
double time_tick_ms(Simulation& simulation) {
  constexpr int rounds = 4;
  double least_ms = infinity;
  for (int round = 0; round < rounds; ++round) {
    const Stopwatch watch;
    simulation.run_for(1);
    least_ms = std::min(least_ms, watch.milliseconds());
  }
  return least_ms / ticks_per_s;
}

TickTimes time_processor(const SharedScenario& scenario) {
  const auto backend = make_cpu_backend();
  Simulation simulation(scenario, *backend);
  const Simulation::Checkpoint start = simulation.save();
  const auto time_with = [&](bool is_wide) {
    use_avx512(is_wide);
    simulation.restore(start);
    return time_tick_ms(simulation);
  };
  const double narrow_ms = has_avx512() ? time_with(false) : infinity;
  const double widest_ms = time_with(true);
  return {std::min(narrow_ms, widest_ms), narrow_ms < widest_ms};
}

double time_device_ms(const SharedScenario& scenario, const gpu::DeviceInfo& device) {
  const auto backend = gpu::make_vulkan_backend(gpu::open_device({std::to_string(device.index)}));
  Simulation simulation(scenario, *backend);
  return time_tick_ms(simulation);
}

/// The remembered times of one machine.
class Memory : public QSettings {
 public:
  explicit Memory(const gpu::DeviceInfo* device)
      : QSettings(name_of(user_cache_folder() / "speeds.ini"), IniFormat) {
    const std::string machine =
        fmt::format("{} {} {} {}", program_version(), cpu_name(), thread_count(),
                    device != nullptr ? device->name + device->kind + device->api : "");
    beginGroup(QCryptographicHash::hash(machine.c_str(), QCryptographicHash::Sha1).toHex());
  }

  [[nodiscard]] std::optional<double> time_ms(const char* key) const {
    const double time = value(key).toDouble();
    return time > 0 && std::isfinite(time) ? std::optional(time) : std::nullopt;
  }
};

}  // namespace

SharedScenario trial_burn() {
  constexpr const char* text = R"(
format = 2
anatomy.block_mm = [120, 120, 120]
probe = [{ model = "cooled-30", entry_mm = [0, 0, -60], tip_mm = [0, 0, 15] }]
event = [{ at_s = 0, do = "start", mode = "power", watts = 60 }]
)";
  return parse_scenario(text, "the trial burn");
}

std::optional<TickTimes> remembered_times(const gpu::DeviceInfo* device) {
  const Memory memory(device);
  const std::optional<double> cpu_ms = memory.time_ms("cpu_ms");
  const std::optional<double> vulkan_ms = memory.time_ms("vulkan_ms");
  if (!cpu_ms || (device != nullptr && !vulkan_ms)) return std::nullopt;
  return TickTimes{*cpu_ms, memory.value("prefers_avx2").toBool(), vulkan_ms};
}

TickTimes time_back_ends(const gpu::DeviceInfo* device) {
  const SharedScenario scenario = trial_burn();
  TickTimes times = time_processor(scenario);
  if (device != nullptr) times.vulkan_ms = time_device_ms(scenario, *device);
  Memory memory(device);
  memory.setValue("cpu_ms", times.cpu_ms);
  memory.setValue("prefers_avx2", times.prefers_avx2);
  if (times.vulkan_ms) memory.setValue("vulkan_ms", *times.vulkan_ms);
  memory.sync();
  times.is_remembered = memory.status() != QSettings::AccessError;
  return times;
}

}  // namespace ablate::app
