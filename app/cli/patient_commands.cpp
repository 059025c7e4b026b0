#include "app/cli/patient_commands.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/output_guard.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_text.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "engine/io/patient/survey_text.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/planner.hpp"
#include "engine/platform/interrupt.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate::app {
namespace {

constexpr const char* caution = "It is for training: do not treat a patient by it.";

void write_scenario(const InspectRequest& request, const std::string& text) {
  const Path out(request.scenario);
  // An identical file without a stamp, as release 0.1.0 writes it, may be replaced.
  const bool is_same = exists(out) && file_size(out) == text.size() && read_bytes(out) == text;
  if (!request.is_forced && !is_same) require_replaceable(out, "inspect");
  write_text(out, stamped(text, "inspect"));
}

/// Returns the replay's moment to go on from; it has no recording if the subject is a case.
PlanStart start_of(const PlanRequest& request) {
  const bool is_replay = is_replay_file(request.subject.name);
  if (!request.scenario.empty() && (is_replay || request.is_geometric))
    throw InputError("only a checked plan from the start is written as a scenario; remove --out");
  if (!is_replay && request.at_s)
    throw InputError("--at is for a replay; name one, or remove --at");
  if (!is_replay) return {};
  const SharedRecording recording = read_replay(request.subject.name);
  const double end_s = to_seconds(recording->end());
  const double at_s = request.at_s.value_or(end_s);
  if (std::isnan(at_s) || at_s < 0 || at_s > end_s)
    throw InputError(fmt::format("--at is {:g}; it must be from 0 to {:g}, the end", at_s, end_s));
  return {recording, to_ticks(at_s)};
}

void print_sketch(const PlanStart& start, CaseSource& source, const std::string& energy) {
  const SharedScenario scenario = load_scenario(source);
  print_remarks(source);
  const Itinerary sketch = with_error_context(source.file.string(), [&] {
    if (!start.recording) return sketch_plan(limited_to(*scenario, energy));
    const Snapshot moment = Playback(start.recording, scenario).at(start.at);
    return sketch_plan(limited_to(*moment.status.present, energy), moment.fields.get());
  });
  fmt::print("A geometric plan\n{}\n", sketch.text());
  std::fflush(stdout);
}

}  // namespace

void inspect_patient(const InspectRequest& request) {
  const std::vector<Path> files(request.files.begin(), request.files.end());
  const Path out(request.scenario);
  if (!out.empty()) require_not_in_use(out, referenced_files(files));
  if (files.size() == 1 && is_mesh_file(files[0])) {
    fmt::print("{}", (request.as_json ? mesh_json : mesh_text)(read_mesh(files[0])));
    if (!out.empty()) write_scenario(request, scenario_for(mesh_source(files[0]), out));
    return;
  }
  const Survey survey = survey_patient(files, request.series);
  fmt::print("{}", request.as_json ? survey_json(survey) : survey_text(survey));
  if (out.empty()) return;
  write_scenario(request, patient_scenario(survey, out.parent_path(), bare_name(out)));
}

void plan_case(const PlanRequest& request, const MachineChoice& choice) {
  const PlanStart start = start_of(request);
  CaseSource source = start.recording ? start.recording->source : request.subject.source();
  const std::string& out = request.scenario;
  if (!out.empty()) require_not_in_use(out, input_files(source));
  if (!out.empty() && !request.is_forced) require_replaceable(out, "plan");
  print_sketch(start, source, request.energy);
  if (request.is_geometric) return fmt::print("{}\n", caution);
  const Machine machine(choice);
  const ProgressBar bar;
  const Progress progress = [&](std::string_view stage) { bar.announce_stage(stage); };
  const ProgressFraction heed_interrupt = [](double /*share*/) {
    if (is_interrupted()) throw Cancelled();
  };
  PlanOptions options{.energy = request.energy};
  if (request.chance_percent) options.chance = *request.chance_percent / 100;
  const Plan plan = machine.with_fallback(
      [&] {
        const auto backend = machine.make_backend();
        return start.recording ? continue_plan(start, *backend, progress, heed_interrupt, options)
                               : make_plan(source, *backend, progress, heed_interrupt, options);
      },
      print_warning);
  bar.clear();
  const bool is_written = plan.source && !out.empty();
  if (is_written) write_text(out, stamped(scenario_for(*plan.source, out), "plan"));
  fmt::print("\nThe plan, checked by simulating it\n{}\n{}{}\n", plan.text(),
             is_written ? fmt::format("The plan is in {}. ", out) : "", caution);
}

}  // namespace ablate::app
