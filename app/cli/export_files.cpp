#include "app/cli/export_files.hpp"

#include <fmt/format.h>

#include <QTemporaryDir>
#include <charconv>

#include "app/cli/progress_bar.hpp"
#include "app/cli/vessel_commands.hpp"
#include "app/export/missing_letters.hpp"
#include "app/export/output_guard.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/report_file.hpp"
#include "app/export/video_file.hpp"
#include "app/machine/headless.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/error.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/lesion_file.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/class_results.hpp"
#include "engine/replay/needle_paths.hpp"
#include "engine/replay/recorder.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/replay/series_file.hpp"

namespace ablate::app {
namespace {

std::optional<glm::ivec2> read_size(const std::string& text) {
  if (text.empty()) return std::nullopt;
  glm::ivec2 size(0);
  const char* end = text.data() + text.size();
  const char* cross = std::from_chars(text.data(), end, size.x).ptr;
  if (cross == end || std::tolower(*cross) != 'x' ||
      std::from_chars(cross + 1, end, size.y).ptr != end ||
      glm::clamp(size, ReplayRenderer::min_side, ReplayRenderer::max_side) != size) {
    throw InputError(fmt::format("--size is {}; give it like 1920x1080, with sides from {} to {}",
                                 text, ReplayRenderer::min_side, ReplayRenderer::max_side));
  }
  return size;
}

bool has_one_output(const ExportRequest& request) {
  return request.outputs().size() == 1;
}

void check(const ExportRequest& request) {
  std::set<Path> paths;
  for (const std::string& name : request.outputs()) {
    require_not_in_use(name, {request.subject.name});
    if (!paths.insert(weakly_canonical(std::filesystem::absolute(name))).second) {
      throw InputError(fmt::format("{}: two outputs have this name; give each its own", name));
    }
  }
  if (paths.empty())
    throw InputError(
        "say what to write: --image, --video, --report, --series, --lesion, --markups, --mesh, "
        "--ct, --ultrasound or "
        "--csv");
  if (!request.lesion.empty()) require_lesion_format(request.lesion);
  if (!request.patient_from.empty() && matching_extension(request.lesion, {".dcm"}).empty())
    throw InputError("--patient-from is for a --lesion that ends in .dcm; add one");
  if (!request.ct.empty()) require_ct_format(request.ct);
  if (!request.phase.empty() && request.ct.empty())
    throw InputError("--phase is for a --ct; add one");
  if (!request.mesh.empty()) require_mesh_format(request.mesh);
  if (const auto& speed = request.speed;
      speed && (std::isnan(*speed) || *speed < 0.1 || *speed > 1e4)) {
    throw InputError(fmt::format("--speed is {:g}; it must be from 0.1 to 10000", *speed));
  }
  if ((request.from_s || request.to_s) && request.video.empty())
    throw InputError("--from and --to are for a --video; add one, or use --at");
  if (request.to_s && *request.to_s <= request.from_s.value_or(0))
    throw InputError("--to must be later than --from");
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(request.subject.name, ignored);
  if (!request.table.empty() && (!is_folder || !has_one_output(request))) {
    throw InputError("--csv is for a folder of replays, and goes alone; name the folder");
  }
}

void guard_outputs(const ExportRequest& request, const std::vector<Path>& inputs) {
  for (const std::string& name : request.outputs()) {
    require_not_in_use(name, inputs);
    if (!request.is_forced) require_replaceable(name, "export");
  }
  if (request.series.empty()) return;
  for (const Path& step : step_files(request.series)) {
    if (exists(step)) require_not_in_use(step, inputs);
  }
}

/// Returns whether `file` has the same last path component as `named`, or is a file of a known kind
/// in a folder of that name or in its "segmentations" subfolder.
bool is_named_in(const Path& named, const Path& file) {
  const Path name = named.has_filename() ? named.filename() : named.parent_path().filename();
  const Path folder = absolute(file).lexically_normal().parent_path();
  const bool is_within = folder.filename() == name || (folder.filename() == "segmentations" &&
                                                       folder.parent_path().filename() == name);
  return file.filename() == name || (is_within && kind_of_file(file) != FileKind::other);
}

/// Refuses to overwrite a file that is named like an input of the recorded scenario. A replay is
/// self-contained, but the label map that it was made from is often stored near it.
void guard_namesakes(const ExportRequest& request, const CaseSource& recorded) {
  for (const std::string& name : Draft(recorded.text).named_files()) {
    for (const Path output : request.outputs()) {
      if (!exists(output) || !is_named_in(Path(name), output)) continue;
      throw InputError(
          fmt::format("{}: the replay's scenario was made from a file or folder of this name; name "
                      "another file, or add "
                      "--force",
                      output.string()));
    }
  }
}

/// The input of an export: a scenario, or a replay with the scenario that it contains.
struct Subject {
  SharedRecording recording;
  CaseSource source;
  SharedScenario scenario;
};

Subject open_subject(const ExportRequest& request) {
  Subject subject;
  if (is_replay_file(request.subject.name)) subject.recording = read_replay(request.subject.name);
  subject.source = subject.recording ? subject.recording->source : request.subject.source();
  subject.scenario = load_scenario(subject.source);
  guard_outputs(request, input_files(subject.source));
  if (!request.patient_from.empty())
    guard_outputs(request, referenced_files({request.patient_from}));
  if (subject.recording && !request.is_forced) guard_namesakes(request, subject.source);
  if (!request.ultrasound.empty() && !subject.scenario->problem.anatomy.is_patient())
    throw InputError("--ultrasound needs a patient with a body, and this case has none");
  print_remarks(subject.source);
  return subject;
}

void check_exams(std::vector<Attempt>& attempts, const Path& folder, const MachineChoice& choice) {
  const auto count = std::ranges::count_if(attempts, &Attempt::needs_check);
  if (count == 0) return;
  const Machine machine(choice);
  ProgressBar bar;
  int done = 0;
  for (Attempt& each : attempts) {
    if (!each.needs_check()) continue;
    const std::string stage = fmt::format("Simulating exam {} of {} again", ++done, count);
    each.doubt = check_replay(folder / each.file, *machine.make_backend(),
                              [&](double) { bar.show_stage(stage); });
  }
}

void export_class(const ExportRequest& request, const MachineChoice& choice) {
  guard_outputs(request, replays_in(request.subject.name));
  std::vector<Attempt> attempts = read_class(request.subject.name);
  if (!request.skips_checks) check_exams(attempts, request.subject.name, choice);
  write_text(request.table, class_csv(attempts));
  for (const Attempt& each : attempts) {
    if (!each.problem.empty()) print_warning(each.problem);
    if (each.is_in_doubt()) print_warning(each.file.string() + ": " + each.doubt.value_or(""));
  }
}

/// Returns the value of an option that names a moment of the recording, or else `fallback_s`.
double moment_s(const char* option, std::optional<double> given_s, double fallback_s,
                double end_s) {
  const double time_s = given_s.value_or(fallback_s);
  if (std::isnan(time_s) || time_s < 0 || time_s > end_s + tick_s) {
    throw InputError(
        fmt::format("{} is {:g}; it must be from 0 to {:g}, the end", option, time_s, end_s));
  }
  return time_s;
}

void export_mesh(const Path& file, const Scenario& scenario) {
  write_mesh(file, first_mesh(scenario), scenario.problem.anatomy, scenario.problem.tissues);
}

/// Returns whether all that is wanted is known before the case is run.
bool needs_no_run(const ExportRequest& request) {
  const int static_outputs =
      (request.mesh.empty() ? 0 : 1) + (request.ct.empty() || request.wants_scan() ? 0 : 1);
  return std::ssize(request.outputs()) == static_outputs;
}

void export_unrun(const ExportRequest& request, const SharedScenario& scenario) {
  if (!request.mesh.empty()) export_mesh(request.mesh, *scenario);
  if (request.ct.empty() || request.wants_scan()) return;
  const auto& own = scenario->problem.anatomy.ct;
  write_ct(request.ct, own ? *own : CtSeries(CtScan::planning(scenario)).volume());
}

/// Writes what needs no drawing. The lesion is first, since that fails if no tissue is destroyed.
void export_data(const ExportRequest& request, Playback& playback, Tick at,
                 const ProgressFraction& report) {
  if (!request.lesion.empty()) {
    write_lesion(request.lesion, *playback.at(at).fields, playback.scenario()->problem.anatomy,
                 request.patient_from);
  }
  export_unrun(request, playback.scenario());
  if (request.wants_scan()) {
    const Snapshot moment = playback.at(at);
    const auto names = enum_names(ContrastPhase());
    const auto* const named = std::ranges::find(names, request.phase);
    const auto phase = named != names.end() ? static_cast<ContrastPhase>(named - names.begin())
                                            : ContrastPhase::portal;
    write_ct(request.ct,
             CtSeries(CtScan::of(moment.status, moment.fields, {.given_phase = phase})).volume());
  }
  if (!request.series.empty()) write_series(request.series, playback, report);
  if (!request.markups.empty()) write_markups(request.markups, needle_paths(playback));
}

/// Runs a scenario to its end.
SharedRecording record(const Subject& subject, const CaseChoice& choice, const Machine& machine,
                       ProgressBar& bar) {
  const CaseSource& source = subject.source;
  const SharedScenario& scenario = subject.scenario;
  const std::unique_ptr<Backend> backend = machine.make_backend();
  Simulation simulation(scenario, *backend);
  const QTemporaryDir folder;
  if (!folder.isValid())
    throw std::runtime_error("no temporary folder can be made; check the disk");
  Recorder recorder(to_path(folder.filePath("run.replay")), header_of(source, simulation), source,
                    {choice.trainee, simulation.attempt().is_exam, Origin::script});
  recorder.follow(simulation);
  const Timing timing = run_to(simulation, to_ticks(scenario->duration_s), [&](double share) {
    recorder.follow(simulation);
    bar.show_fraction(share, to_seconds(simulation.now()));
  });
  recorder.conclude(simulation, assess(simulation), timing);
  if (recorder.is_full()) print_warning(recorder.problem());
  return parse_replay(recorder.file().content(), choice.name);
}

}  // namespace

void export_files(const ExportRequest& request, const MachineChoice& choice) {
  check(request);
  const std::optional<glm::ivec2> size = read_size(request.size);
  if (!request.table.empty()) return export_class(request, choice);
  if (const auto source = find_flow_source(request.subject.name)) {
    guard_outputs(request, {source->file});
    return export_vessel(*source, request, size);
  }
  if (needs_no_run(request)) return export_unrun(request, open_subject(request).scenario);

  const Machine machine(choice);
  const bool draws =
      !request.image.empty() || !request.video.empty() || !request.ultrasound.empty();
  if (draws && !machine.device()) throw std::runtime_error(machine.why_no_device());
  const Headless application;
  if (!request.video.empty()) require_ffmpeg();
  ProgressBar bar;
  Subject subject = open_subject(request);
  if (!subject.recording) {
    subject.recording = machine.with_fallback(
        [&] { return record(subject, request.subject, machine, bar); }, print_warning);
  }
  Playback playback(subject.recording, subject.scenario);
  const double end_s = to_seconds(playback.recording()->end());
  const double at_s = moment_s("--at", request.at_s, end_s, end_s);
  const double from_s = moment_s("--from", request.from_s, 0, end_s);
  const double to_s = moment_s("--to", request.to_s, end_s, end_s);
  if (!request.report.empty() || !request.video.empty()) {
    const std::string warning =
        missing_letters_warning(*subject.scenario, subject.recording->label.trainee);
    if (!warning.empty()) print_warning(warning);
  }
  const ProgressFraction report = [&](double share) { bar.show_fraction(share, share * end_s); };
  export_data(request, playback, to_ticks(at_s), report);
  if (!request.report.empty()) write_report(request.report, playback, machine.device());

  if (!draws) return;
  ReplayRenderer renderer(playback, machine.device());
  const gpu::View view = renderer.treatment_view(find_field(request.field));
  if (!request.image.empty()) {
    write_png(request.image, renderer.picture(playback.at(to_ticks(at_s)), view,
                                              size.value_or(glm::ivec2(1920, 1080))));
  }
  if (!request.ultrasound.empty())
    write_png(request.ultrasound, renderer.ultrasound(playback.at(to_ticks(at_s)),
                                                      size.value_or(glm::ivec2(1024, 768))));
  if (!request.video.empty()) {
    write_video(request.video, renderer,
                {view, size.value_or(VideoChoice().size),
                 request.speed.value_or(default_video_speed(to_s - from_s)), from_s, to_s},
                report);
  }
}

}  // namespace ablate::app
