#include "engine/replay/series_file.hpp"

#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/replay/keyframes.hpp"

namespace ablate {
namespace {

constexpr Tick most_intervals = 60;

}  // namespace

void write_series(const Path& path, Playback& playback, const ShareDone& report) {
  namespace fs = std::filesystem;
  const std::string name = path.stem().string() + "_steps";
  const Path draft = path.parent_path() / (".part-" + name);
  const Tick end = playback.recording()->end();
  const Tick period = keyframe_period(0) * (1 + (end - 1) / (most_intervals * keyframe_period(0)));
  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\">\n<Collection>\n";
  std::error_code ignored;
  fs::remove_all(draft, ignored);
  fs::create_directory(draft, ignored);
  try {
    for (Tick step = 0; step * period < end + period; ++step) {
      const Tick tick = std::min(step * period, end);
      report(static_cast<double>(tick) / static_cast<double>(end + 1));
      const std::string file = fmt::format("{:03}.vtu", step);
      write_vtu(draft / file, *playback.at(tick).fields);
      text += fmt::format("  <DataSet timestep=\"{}\" file=\"{}/{}\"/>\n", to_seconds(tick),
                          xml_text(name), file);
    }
    fs::create_directory(path.parent_path() / name);
    for (const auto& step : fs::directory_iterator(draft)) {
      fs::rename(step, path.parent_path() / name / step.path().filename());
    }
  } catch (...) {
    fs::remove_all(draft, ignored);
    throw;
  }
  fs::remove(draft, ignored);
  write_text(path, text + "</Collection>\n</VTKFile>\n");
}

}  // namespace ablate
