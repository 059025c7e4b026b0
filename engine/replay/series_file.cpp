#include "engine/replay/series_file.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/io/files/staging.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/replay/keyframes.hpp"

namespace ablate {
namespace {

constexpr Tick max_intervals = 60;

Path steps_folder(const Path& series) {
  return series.parent_path() / (series.stem().string() + "_steps");
}

std::string step_name(Tick step) {
  return fmt::format("{:03}.vtu", step);
}

/// Writes the steps into `folder`. Returns the .pvd text, which refers to them in the folder
/// `name`.
std::string write_steps(const Path& folder, const std::string& name, Playback& playback,
                        const ProgressFraction& report) {
  const Tick end = playback.recording()->end();
  const Tick period = keyframe_period(0) * (1 + (end - 1) / (max_intervals * keyframe_period(0)));
  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\">\n<Collection>\n";
  for (Tick step = 0; step * period < end + period; ++step) {
    const Tick tick = std::min(step * period, end);
    report(static_cast<double>(tick) / static_cast<double>(end + 1));
    write_vtu(folder / step_name(step), *playback.at(tick).fields);
    text += fmt::format("  <DataSet timestep=\"{}\" file=\"{}/{}\"/>\n", to_seconds(tick),
                        xml_text(name), step_name(step));
  }
  return text + "</Collection>\n</VTKFile>\n";
}

}  // namespace

std::vector<Path> step_files(const Path& series) {
  std::vector<Path> files;
  for (Tick step = 0; step <= max_intervals; ++step) {
    files.push_back(steps_folder(series) / step_name(step));
  }
  return files;
}

void write_series(const Path& path, Playback& playback, const ProgressFraction& report) {
  const Path steps = steps_folder(path);
  const Staging staging(temporary_beside(steps));
  staging.write(path, [&](const Path& draft) {
    write_text(draft, write_steps(draft.parent_path(), steps.filename(), playback, report));
  });
  std::filesystem::create_directory(steps);
  for (const Path& step : step_files(path)) staging.move_to(step);
  staging.move_to(path);
}

}  // namespace ablate
