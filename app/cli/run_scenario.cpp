#include "app/cli/run_scenario.hpp"

#include <fmt/format.h>

#include <future>

#include "app/cli/linked_run.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/result_folder.hpp"
#include "app/cli/vessel_commands.hpp"
#include "app/export/picture_file.hpp"
#include "engine/base/error.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/text.hpp"
#include "engine/io/results/summary_file.hpp"
#include "engine/io/results/trace_file.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/platform/memory.hpp"
#include "engine/procedure/samples.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate::app {
namespace {

void print_result(const Outcome& outcome, const Timing& timing, const Path& folder) {
  fmt::print("Simulated {} in {:.1f} s. Peak {:.1f} °C", clock_text(outcome.status.time_s),
             timing.wall_s, outcome.peak_c);
  if (const Extent& lesion = outcome.lesion; lesion.volume_ml > 0) {
    fmt::print(", lesion {:.3g} ml ({:.3g} x {:.3g} mm)", lesion.volume_ml, lesion.short_axis_mm,
               lesion.long_axis_mm);
  }
  fmt::print(". Results are in {}\n", folder.string());
  if (outcome.cooled_lesion && outcome.shrunken_lesion) {
    fmt::print(
        "That is at rest. It is {:.3g} ml shrunken, as on CT, and {:.3g} ml at rest after "
        "cooling.\n",
        outcome.shrunken_lesion->volume_ml, outcome.cooled_lesion->volume_ml);
  }
  if (const Logbook& log = outcome.debrief.log;
      log.handling != Handling::assisted || log.was_tracked)
    fmt::print("The handling was {}.\n", log.handling_text());
  if (const auto& uncertainty = outcome.debrief.uncertainty) {
    for (const std::string& sentence : sentences_of(*uncertainty)) fmt::print("{}\n", sentence);
  }
  if (const std::optional<Score>& score = outcome.debrief.score) {
    for (const Score::Error& error : score->critical)
      fmt::print("Critical error: {}\n", error.message);
  } else {
    for (const Incident& incident : outcome.debrief.log.incidents)
      fmt::print("The {}.\n", incident_text(incident, outcome.status.present->problem.tissues));
  }
}

/// One `run` or `replay` command, from set-up to result files. If the GPU fails, the simulation is
/// set up again on the CPU.
class Run {
 public:
  Run(const RunRequest& request, const MachineChoice& choice)
      : request_(request), machine_(choice) {}

  void simulate() {
    CaseSource source = request_.subject.source();
    source.has_tracker = request_.link.tracker.has_value();
    with_simulation(source, [&](Simulation& simulation) {
      const Tick end = to_ticks(request_.seconds.value_or(simulation.scenario()->duration_s));
      std::optional<LinkedRun> linked;
      if (!request_.link.empty()) {
        linked.emplace(request_.link, simulation, request_.link.serve ? machine_.device() : nullptr,
                       [&](const std::string& text) { warn(text); });
      }
      Recorder recorder(folder_->recording_path(), header_of(source, simulation), source,
                        {request_.subject.trainee, simulation.attempt().is_exam, Origin::script});
      try {
        follow(simulation, recorder, end);
        const Timing timing = run_to(simulation, end, [&](double) {
          follow(simulation, recorder, end);
          if (!linked) return;
          linked->wait_and_apply();
          recorder.follow(simulation);
        });
        if (linked) linked->conclude();
        linked.reset();
        Outcome outcome = assess(simulation);
        add_samples(outcome,
                    request_.link.tracker
                        ? Treatment::repeated(*simulation.scenario(), simulation.journal(), end)
                        : Treatment::scripted(simulation.scenario(), end),
                    source);
        return conclude(simulation, std::move(outcome), recorder, timing);
      } catch (const Cancelled&) {
        recorder.resume(simulation);
        bar_.clear();
        print_warning(fmt::format("{} holds the run up to {}", recorder.file().path().string(),
                                  clock_text(to_seconds(simulation.now()))));
        throw;
      }
    });
  }

  void repeat() {
    const SharedRecording recording = read_replay(request_.subject.name);
    CaseSource source = recording->source;
    const Tick end = recording->end();
    if (!recording->results) {
      warn(fmt::format("{} was interrupted or cut short; these are its results at {}",
                       request_.subject.name, clock_text(to_seconds(end))));
    }
    with_simulation(source, [&](Simulation& simulation) {
      simulation.set_exam(recording->label.is_exam);
      ReplayHeader header = header_of(source, simulation);
      header.date = recording->header.date;
      Recorder recorder(folder_->staged_path(ResultFolder::replay), header, source,
                        recording->label);
      const Timing timing =
          rerun(*recording, simulation, end, [&] { follow(simulation, recorder, end); });
      simulation.settle();
      Outcome outcome = assess(simulation);
      warn(disagreement(*recording, outcome, simulation.backend()));
      add_samples(outcome, Treatment::repeated(*simulation.scenario(), simulation.journal(), end),
                  source);
      return conclude(simulation, outcome, recorder, timing);
    });
  }

 private:
  /// What the remaining result files need once the simulation is gone.
  struct Ending {
    Outcome outcome;
    Timing timing;
    Path recording;
  };

  /// Prints a warning now, and stores it for the summary.
  void warn(const std::string& text) {
    if (text.empty()) return;
    bar_.clear();
    print_warning(text);
    warnings_.push_back(text);
  }

  void with_simulation(CaseSource& source, const std::function<Ending(Simulation&)>& work) {
    const Progress progress = [&](std::string_view stage) { bar_.show_stage(stage); };
    const SharedScenario scenario = load_scenario(source, progress);
    print_guesses(source);
    for (const std::string& warning : source.warnings) warn(printable(warning));
    // Claim the folder before the run, so that no work is done for results that cannot be saved.
    folder_ = std::make_unique<ResultFolder>(request_.folder, input_files(source));
    machine_.with_fallback(
        [&] {
          const std::unique_ptr<Backend> backend = machine_.make_backend();
          auto simulation = with_error_context(request_.subject.name, [&] {
            return std::make_unique<Simulation>(scenario, *backend, progress);
          });
          setup_s_ = since_start_.seconds();
          Ending ending = work(*simulation);
          // The driver that draws the picture takes the simulation's place in memory.
          simulation.reset();
          release_free_memory();
          write_results(scenario, *backend, std::move(ending));
        },
        [&](const std::string& text) { warn(text); });
  }

  void follow(const Simulation& simulation, Recorder& recorder, Tick end) {
    recorder.follow(simulation);
    const double now_s = to_seconds(simulation.now());
    bar_.show_fraction(now_s / std::max(to_seconds(end), tick_s), now_s);
  }

  void add_samples(Outcome& outcome, const Treatment& treatment, const CaseSource& source) {
    if (request_.samples == 0) return;
    Samples samples = simulate_samples(
        treatment, *outcome.fields->mesh, request_.samples, source.seed.value_or(0),
        [&](double share) {
          bar_.show_stage(fmt::format("Varying the tissue: {:.0f} %", 100 * share));
        });
    outcome.debrief.uncertainty = std::move(samples.uncertainty);
    auto fields = std::make_shared<FieldSet>(*outcome.fields);
    fields->kill_probability = std::move(samples.kill_probability);
    outcome.fields = std::move(fields);
  }

  Ending conclude(Simulation& simulation, Outcome outcome, Recorder& recorder, Timing timing) {
    timing.setup_s = setup_s_;
    bar_.show_stage("Writing results");
    recorder.conclude(simulation, outcome, timing);
    if (!recorder.file().problem().empty()) {
      throw std::runtime_error(recorder.file().problem() + "; check the folder and the disk");
    }
    warn(recorder.problem());
    for (const std::string& warning : outcome.warnings) warn(warning);

    folder_->write(ResultFolder::trace, [&](const Path& file) {
      write_text(file, trace_csv(*simulation.scenario(), simulation.trace()));
    });
    for (const std::string& warning : add_cooled_lesion(outcome, simulation)) warn(warning);
    return {std::move(outcome), std::move(timing), recorder.file().path()};
  }

  void write_results(const SharedScenario& scenario, const Backend& backend, Ending ending) {
    Outcome& outcome = ending.outcome;
    std::future<void> fields =
        std::async(thread_count() > 1 ? std::launch::async : std::launch::deferred, [&] {
          folder_->write(ResultFolder::fields,
                         [&](const Path& file) { write_vtu(file, *outcome.fields); });
        });
    const std::string why_no_picture = write_picture(scenario, outcome);
    fields.get();
    if (!why_no_picture.empty()) warn("the picture view.png was left out: " + why_no_picture);
    outcome.warnings = warnings_;
    folder_->write(ResultFolder::summary, [&](const Path& file) {
      write_text(file, summary_json(*scenario, backend, outcome, ending.timing));
    });
    // If the input is this folder's own run.replay, it is left unchanged.
    const Path existing = Path(request_.folder) / ResultFolder::replay;
    folder_->publish(is_among(existing, {request_.subject.name}) ? existing : ending.recording);
    bar_.clear();
    print_result(outcome, ending.timing, request_.folder);
  }

  /// Returns the reason if the picture cannot be drawn, or an empty string on success.
  std::string write_picture(const SharedScenario& scenario, const Outcome& outcome) {
    if (!machine_.device()) return machine_.why_no_device();
    try {
      folder_->write(ResultFolder::picture, [&](const Path& file) {
        write_first_view(file, machine_.device(), scenario, outcome.status, outcome.fields);
      });
    } catch (const std::exception& error) {
      if (const auto fault = gpu::device_fault(error)) return *fault;
      throw;
    }
    return {};
  }

  const RunRequest& request_;
  Machine machine_;
  Stopwatch since_start_;
  ProgressBar bar_;
  std::unique_ptr<ResultFolder> folder_;
  std::vector<std::string> warnings_;
  double setup_s_ = 0;
};

}  // namespace

void run_scenario(const RunRequest& request, const MachineChoice& choice) {
  if (const auto source = find_flow_source(request.subject.name))
    return run_vessel(*source, request, choice);
  if (request.seconds &&
      (std::isnan(*request.seconds) || *request.seconds < 0 || *request.seconds > max_scenario_s)) {
    throw InputError(fmt::format("--seconds is {:g}; it must be from 0 to {:g}", *request.seconds,
                                 max_scenario_s));
  }
  if (is_replay_file(request.subject.name)) {
    throw InputError(
        fmt::format("{}: this is a replay; use `ablate replay`", request.subject.name));
  }
  Run(request, choice).simulate();
}

void run_replay(const RunRequest& request, const MachineChoice& choice) {
  Run(request, choice).repeat();
}

}  // namespace ablate::app
