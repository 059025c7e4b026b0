#include "app/cli/vessel_commands.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "app/cli/result_folder.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/video_encoder.hpp"
#include "app/flow/vessel_sheet.hpp"
#include "app/machine/headless.hpp"
#include "engine/io/results/flow_files.hpp"

namespace ablate::app {
namespace {

constexpr QSize picture_size(1920, 1080);

/// Returns the case, cut short at that time if one is given.
flow::FlowCase case_until(const CaseSource& source, const char* option,
                          std::optional<double> end_s) {
  flow::FlowCase vessel = parse_flow_case(source.text, source.file);
  if (end_s && (std::isnan(*end_s) || *end_s < 0.01 || *end_s > vessel.duration_s)) {
    throw InputError(
        fmt::format("{} is {:g}; it must be from 0.01 to {:g}, the scenario's duration_s", option,
                    *end_s, vessel.duration_s));
  }
  vessel.duration_s = end_s.value_or(vessel.duration_s);
  return vessel;
}

struct Solved {
  std::unique_ptr<flow::VesselRun> run;
  flow::Film film;
};

Solved solve(const CaseSource& source, const flow::FlowCase& vessel) {
  return with_error_context(source.file.string(), [&] {
    ProgressBar bar;
    Solved result{std::make_unique<flow::VesselRun>(vessel), {vessel}};
    flow::VesselRun& run = *result.run;
    for (result.film.follow(run); !run.is_over(); result.film.follow(run)) {
      bar.show_fraction(run.time_s() / vessel.duration_s, run.time_s());
      run.advance();
    }
    bar.clear();
    for (const std::string& warning : run.summary().warnings) print_warning(warning);
    return result;
  });
}

void write_last_picture(const Path& path, const flow::Film& film, const QSize& size) {
  write_png(path, vessel_sheet(film, film.frames.size() - 1, size));
}

}  // namespace

void run_vessel(const CaseSource& source, const RunRequest& request, const MachineChoice& choice) {
  if (request.samples > 0 || !request.link.empty() || request.subject.plays_solution)
    throw InputError(
        "a scenario with [flow] has no samples, link or solution; leave that option out");
  const flow::FlowCase vessel = case_until(source, "--seconds", request.seconds);
  if (choice.backend == "vulkan") print_warning("a scenario with [flow] always runs on the CPU");
  const ResultFolder folder(request.folder, {source.file});
  const Stopwatch watch;
  const Solved solved = solve(source, vessel);
  const double wall_s = watch.seconds();
  const Headless application;
  folder.write(ResultFolder::trace,
               [&](const Path& file) { write_text(file, flow_trace_csv(solved.film.trace)); });
  folder.write(ResultFolder::fields,
               [&](const Path& file) { write_flow_vtu(file, *solved.film.frames.back()); });
  folder.write(ResultFolder::picture,
               [&](const Path& file) { write_last_picture(file, solved.film, picture_size); });
  folder.write(ResultFolder::summary,
               [&](const Path& file) { write_text(file, flow_summary_json(*solved.run, wall_s)); });
  folder.publish({});
  const flow::Summary summary = solved.run->summary();
  fmt::print(
      "Simulated {:g} s in {:.1f} s. Pressure drop {:.3g} Pa, outlet {:.1f} °C. Results are in "
      "{}\n",
      vessel.duration_s, wall_s, summary.pressure_drop_pa, summary.outlet_c, request.folder);
}

void export_vessel(const CaseSource& source, const ExportRequest& request,
                   const std::optional<glm::ivec2>& size) {
  const int pictures = (request.image.empty() ? 0 : 1) + (request.video.empty() ? 0 : 1);
  if (std::ssize(request.outputs()) > pictures || request.speed || request.from_s || request.to_s) {
    throw InputError(
        "a scenario with [flow] takes only --image, --video, --size and --at; `ablate run` writes "
        "its fields and curves");
  }
  const flow::FlowCase vessel = case_until(source, "--at", request.at_s);
  const Headless application;
  if (!request.video.empty()) require_ffmpeg();
  const flow::Film film = solve(source, vessel).film;
  const auto size_or = [&](const QSize& usual) { return size ? QSize(size->x, size->y) : usual; };
  if (!request.image.empty()) write_last_picture(request.image, film, size_or(picture_size));
  if (request.video.empty()) return;
  ProgressBar bar;
  write_vessel_video(request.video, film, size_or({1280, 720}),
                     [&](double share) { bar.show_fraction(share, share * vessel.duration_s); });
}

}  // namespace ablate::app
