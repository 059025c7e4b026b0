#include "app/cli/run_scenario.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/picture_file.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/results/summary_file.hpp"
#include "engine/io/results/trace_file.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/rerun.hpp"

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
    print_warning(
        "the stress did not converge, so do not rely on it; check that the tissue is supported, or "
        "lower poisson");
  }
}

/// One command's run, from its set-up to its files.
class Run {
 public:
  Run(const RunRequest& request, const Machine& machine)
      : request_(request), folder_(request.folder), machine_(machine) {}

  Simulation& set_up(CaseSource& source) {
    const Progress progress = [&](std::string_view stage) { bar_.show_stage(stage); };
    const SharedScenario scenario = load_scenario(source, progress);
    bar_.clear();
    print_warnings(source);
    prepare_folder(folder_);
    backend_ = machine_.make_backend();
    try {
      simulation_ = std::make_unique<Simulation>(scenario, *backend_, progress);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", request_.subject.name, error.what()));
    }
    setup_s_ = since_start_.seconds();
    return *simulation_;
  }

  void follow(Recorder& recorder, Tick end) {
    recorder.follow(*simulation_);
    const double now_s = to_seconds(simulation_->now());
    bar_.show_share(now_s / std::max(to_seconds(end), tick_s), now_s);
  }

  /// Ends an interrupted run's recording at this moment.
  void leave(Recorder& recorder) {
    recorder.go_on(*simulation_);
    bar_.clear();
    print_warning(fmt::format("{} holds the run up to {}", recorder.file().path().string(),
                              clock_text(to_seconds(simulation_->now()))));
  }

  Outcome write_results(Recorder& recorder, Timing timing) {
    timing.setup_s = setup_s_;
    bar_.show_stage("Writing results");
    const SharedScenario& scenario = simulation_->scenario();
    Outcome outcome = assess(*simulation_);
    recorder.conclude(*simulation_, outcome, timing);
    if (!recorder.file().problem().empty()) {
      throw std::runtime_error(recorder.file().problem() + "; check the folder and the disk");
    }
    recorder.file().rename(folder_ / "run.replay");
    write_text(folder_ / "summary.json", summary_json(*scenario, *backend_, outcome, timing));
    write_text(folder_ / "trace.csv", trace_csv(*scenario, simulation_->trace()));
    write_vtu(folder_ / "fields.vtu", *outcome.fields);
    const std::string why_no_picture = write_picture(scenario, outcome);
    bar_.clear();
    if (!why_no_picture.empty()) {
      std::filesystem::remove(folder_ / "view.png");  // An earlier run's would pass for this one's.
      print_warning("the picture view.png was left out: " + why_no_picture);
    }
    print_result(outcome, timing, folder_);
    if (outcome.theta != scenario->problem.theta) {
      print_warning("cells this small would need too many explicit steps, so theta = 1 was used");
    }
    return outcome;
  }

 private:
  /// Returns why it could not be drawn, if so.
  std::string write_picture(const SharedScenario& scenario, const Outcome& outcome) {
    if (!machine_.device()) return machine_.why_no_device();
    try {
      write_first_view(folder_ / "view.png", machine_.device(), scenario, outcome.status,
                       outcome.fields);
    } catch (const std::exception& error) {
      if (const auto fault = gpu::device_fault(error)) return *fault;
      throw;
    }
    return {};
  }

  Stopwatch since_start_;
  const RunRequest& request_;
  Path folder_;
  const Machine& machine_;
  ProgressBar bar_;
  std::unique_ptr<Backend> backend_;
  std::unique_ptr<Simulation> simulation_;
  double setup_s_ = 0;
};

void simulate(const RunRequest& request, const Machine& machine) {
  Run run(request, machine);
  CaseSource source = request.subject.source();
  Simulation& simulation = run.set_up(source);
  const Tick end = to_ticks(request.seconds.value_or(simulation.scenario()->duration_s));
  Recorder recorder(Path(request.folder) / "run.replay", heading_of(source, simulation), source,
                    {request.subject.trainee});
  try {
    run.follow(recorder, end);
    run.write_results(recorder,
                      run_to(simulation, end, [&](double) { run.follow(recorder, end); }));
  } catch (const Cancelled&) {
    run.leave(recorder);
    throw;
  }
}

void repeat(const RunRequest& request, const Machine& machine) {
  Run run(request, machine);
  const SharedRecording recording = read_replay(request.subject.name);
  CaseSource source = recording->source;
  Simulation& simulation = run.set_up(source);
  Heading heading = heading_of(source, simulation);
  heading.date = recording->heading.date;
  // Under another name until it is whole, since it may take the place of the one that was read.
  Recorder recorder(Path(request.folder) / ".part-run.replay", heading, source, recording->byline);
  const Tick end = recording->end();
  const Timing timing = rerun(*recording, simulation, end, [&] { run.follow(recorder, end); });
  simulation.settle();
  const std::string difference = disagreement(*recording, run.write_results(recorder, timing));
  if (!difference.empty()) print_warning(difference);
  if (!recording->results) {
    print_warning(fmt::format("{} was interrupted or cut short; these are its results at {}",
                              request.subject.name, clock_text(to_seconds(end))));
  }
}

}  // namespace

void run_scenario(const RunRequest& request, const MachineChoice& choice) {
  if (request.seconds && (std::isnan(*request.seconds) || *request.seconds < 0 ||
                          *request.seconds > Scenario::longest_s)) {
    throw InputError(fmt::format("--seconds is {:g}; it must be from 0 to {:g}", *request.seconds,
                                 Scenario::longest_s));
  }
  if (is_replay_file(request.subject.name)) {
    throw InputError(
        fmt::format("{}: this is a replay; use `ablate replay`", request.subject.name));
  }
  const Machine machine(choice);
  machine.with_fallback([&] { simulate(request, machine); }, print_warning);
}

void run_replay(const RunRequest& request, const MachineChoice& choice) {
  const Machine machine(choice);
  machine.with_fallback([&] { repeat(request, machine); }, print_warning);
}

}  // namespace ablate::app
