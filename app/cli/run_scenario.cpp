#include "app/cli/run_scenario.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/picture_file.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/cases.hpp"
#include "engine/io/summary_file.hpp"
#include "engine/io/trace_file.hpp"
#include "engine/io/vtu_file.hpp"

namespace ablate::app {
namespace {

/// Ahead of the run, so that no work is done for results that cannot be kept.
void prepare_folder(const Path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK) != 0) error = {errno, std::generic_category()};
  if (error) {
    throw InputError(fmt::format("--out {}: results cannot go there ({}); name another folder",
                                 folder.string(), error.message()));
  }
}

void print_result(const Outcome& outcome, const Timing& timing, const Path& folder) {
  fmt::print("Simulated {} in {:.1f} s. Peak {:.1f} °C", clock_text(outcome.status.time_s),
             timing.wall_s, outcome.peak_c);
  if (const Extent& lesion = outcome.lesion; lesion.volume_ml > 0) {
    fmt::print(", lesion {:.3g} ml ({:.3g} x {:.3g} mm)", lesion.volume_ml, lesion.short_axis_mm,
               lesion.long_axis_mm);
  }
  fmt::print(". Results are in {}\n", folder.string());
  if (outcome.status.is_stress_lagging) {
    fmt::print(stderr,
               "ablate: the stress did not converge, so do not rely on it; check that the tissue "
               "is supported, or lower poisson\n");
  }
}

}  // namespace

void run_scenario(const RunRequest& request, const MachineChoice& choice) {
  if (request.seconds && (std::isnan(*request.seconds) || *request.seconds < 0 ||
                          *request.seconds > Scenario::longest_s)) {
    throw InputError(fmt::format("--seconds is {:g}; it must be from 0 to {:g}", *request.seconds,
                                 Scenario::longest_s));
  }
  const Stopwatch setup;
  ProgressBar bar;
  const Progress progress = [&](std::string_view stage) { bar.show_stage(stage); };
  const Machine machine(choice);
  const SharedScenario scenario = open_case(request.scenario, progress);
  const Path folder(request.folder);
  prepare_folder(folder);

  const std::unique_ptr<Backend> backend = machine.make_backend();
  std::optional<Simulation> simulation;
  try {
    simulation.emplace(scenario, *backend, progress);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", request.scenario, error.what()));
  }
  const double setup_s = setup.seconds();
  const double duration_s = request.seconds.value_or(scenario->duration_s);
  Timing timing = run_to(*simulation, to_ticks(duration_s),
                         [&](double share) { bar.show_share(share, share * duration_s); });
  timing.setup_s = setup_s;

  progress("Writing results");
  const Outcome outcome = assess(*simulation);
  write_text(folder / "summary.json", summary_json(*scenario, *backend, outcome, timing));
  write_text(folder / "trace.csv", trace_csv(*scenario, simulation->trace()));
  write_vtu(folder / "fields.vtu", *outcome.fields);
  if (machine.device()) {
    write_first_view(folder / "view.png", machine.device(), scenario, outcome.status,
                     outcome.fields);
  }

  bar.clear();
  if (!machine.device()) {
    std::filesystem::remove(folder / "view.png");  // An earlier run's would pass for this one's.
    fmt::print(stderr, "ablate: the picture view.png was left out: {}\n", machine.why_no_device());
  }
  print_result(outcome, timing, folder);
}

}  // namespace ablate::app
