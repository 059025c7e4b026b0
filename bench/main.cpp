#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "bench/measurements.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/scenario/reader_service.hpp"

namespace ablate::bench {
namespace {

/// Runs one measurement per process, so that each has its own peak memory.
int measure(int argc, char** argv) {
  CLI::App command("One of Ablate's measurements, as JSON. ./dev bench runs them all.");
  std::string what;
  std::string scenario = "first-burn";
  std::string dump;
  std::string vectors;
  int cells = 60;
  app::MachineChoice choice;
  command.add_option("WHAT", what)
      ->required()
      ->check(CLI::IsMember(
          {"heat", "bandwidth", "run", "ticks", "stress", "window", "ct", "replay", "tracker"}));
  command.add_option("--scenario", scenario);
  command.add_option("--cells", cells);
  command.add_option("--dump", dump);
  command.add_option("--backend", choice.backend);
  command.add_option("--threads", choice.threads);
  command.add_option("--vectors", vectors)->check(CLI::IsMember({"AVX2", "AVX-512"}));
  CLI11_PARSE(command, argc, argv);

  // Keeps the benchmark's recordings out of the user's data folder.
  setenv("XDG_DATA_HOME", (std::filesystem::temp_directory_path() / "ablate-bench").c_str(), 1);
  const app::Machine machine(choice);
  if (!vectors.empty()) use_avx512(vectors == "AVX-512");
  Figures figures;
  if (what == "heat") figures = heat_step(machine, cells, dump);
  if (what == "bandwidth") figures = memory_bandwidth();
  if (what == "run") figures = whole_run(machine, scenario);
  if (what == "ticks") figures = marked_ticks(machine, scenario);
  if (what == "stress") figures = live_stress(machine, scenario);
  if (what == "window") figures = window_frames(machine, scenario);
  if (what == "ct") figures = ct_scrolling(machine, scenario);
  if (what == "tracker") figures = tracker_latency(machine);
  if (what == "replay") figures = replay_seeks(machine, scenario);
  fmt::print("{}\n", nlohmann::json(figures).dump());
  return 0;
}

}  // namespace
}  // namespace ablate::bench

int main(int argc, char** argv) {
  ablate::serve_if_reader(argc, argv);
  try {
    return ablate::bench::measure(argc, argv);
  } catch (const std::exception& error) {
    static_cast<void>(std::fputs(error.what(), stderr));
    return 1;
  }
}
