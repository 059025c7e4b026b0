#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>

#include "app/export/picture_file.hpp"
#include "app/export/report_file.hpp"
#include "app/export/video_file.hpp"
#include "app/machine/headless.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/lesion_file.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/needle_paths.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/replay/series_file.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

/// While it lives, no file grows past that size, as if the disk were full there.
class DiskLimit {
 public:
  explicit DiskLimit(std::size_t bytes) {
    std::signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &usual_);
    const rlimit tight{bytes, usual_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
  }
  ~DiskLimit() { setrlimit(RLIMIT_FSIZE, &usual_); }
  DiskLimit(const DiskLimit&) = delete;
  DiskLimit& operator=(const DiskLimit&) = delete;

 private:
  rlimit usual_{};
};

/// Every file below the folder, hidden ones too.
std::map<Path, std::string> files_below(const Path& folder) {
  std::map<Path, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    files[entry] = entry.is_regular_file() ? read_bytes(entry) : "";
  }
  return files;
}

class FullDisk : public testing::Test {
 protected:
  /// Writes the file once, and then again on a disk that fills at that many points along the way.
  void try_writer(const char* name, int points, const std::function<void(const Path&)>& write) {
    SCOPED_TRACE(name);
    const Scratch folder;
    write(folder / name);
    std::size_t largest_size = 0;
    for (const auto& [file, bytes] : files_below(folder / "")) {
      largest_size = std::max(largest_size, bytes.size());
      if (is_regular_file(file)) write_text(file, "the old one");
    }
    const auto before = files_below(folder / "");
    for (int point = 0; point < points; ++point) {
      const auto fill_up = [&] {
        const DiskLimit limit((largest_size - 16) * point / (points - 1));
        write(folder / name);
      };
      EXPECT_THAT(fill_up, testing::ThrowsMessage<std::runtime_error>(
                               testing::AllOf(HasSubstr(folder / name), HasSubstr("the disk"))));
      ASSERT_TRUE(files_below(folder / "") == before) << point;
    }
  }

  SharedRecording recording = read_replay(source_folder() / "tests/formats/0.1.0/cryo/run.replay");
  Playback playback{recording, recorded_scenario(*recording)};
  std::shared_ptr<const FieldSet> fields = playback.at(recording->end()).fields;
  const Problem& problem = playback.scenario()->problem;
  ProgressFraction ignore_share = [](double /*share*/) {};
};

TEST_F(FullDisk, StopsEachWriterOfDataWithTheOldFileWhole) {
  try_writer("f.vtu", 24, [&](const Path& file) { write_vtu(file, *fields); });
  for (const char* name : {"m.vtu", "m.mtm"}) {
    try_writer(name, 8, [&](const Path& file) {
      write_mesh(file, *fields->mesh, problem.anatomy, problem.tissues);
    });
  }
  for (const char* name : {"l.seg.nrrd", "l.nii", "l.nii.gz", "l.stl", "l.glb"}) {
    try_writer(name, 8, [&](const Path& file) { write_lesion(file, *fields, problem.anatomy); });
  }
  try_writer("n.mrk.json", 4,
             [&](const Path& file) { write_markups(file, needle_paths(playback)); });
  try_writer("s.pvd", 3, [&](const Path& file) { write_series(file, playback, ignore_share); });
}

TEST_F(FullDisk, StopsEachWriterOfPicturesWithTheOldFileWhole) {
  const app::Headless application;
  const gpu::SharedDevice device = gpu::open_device();
  app::ReplayRenderer renderer(playback, device);
  const gpu::View view = renderer.treatment_view(field::temperature);
  const QImage picture = renderer.picture(playback.at(0), view, {400, 300});
  try_writer("i.png", 8, [&](const Path& file) { app::write_png(file, picture); });
  try_writer("r.pdf", 4, [&](const Path& file) { app::write_report(file, playback, nullptr); });
  try_writer("v.mp4", 4, [&](const Path& file) {
    app::write_video(file, renderer, {view, {160, 120}, 500}, ignore_share);
  });
}

TEST(FullDiskInARun, LeavesTheEarlierResultsWhole) {
  const Scratch folder;
  static_cast<void>(folder.write(
      "case.toml", "format = 1\nduration_s = 1\n" + block(30) + probe("cooled-20", {0, 0, 9})));
  const std::string run = without_driver + "$ABLATE run case.toml --out out --backend cpu";
  ASSERT_EQ(shell(folder, run + " --seconds 0").status, 0);
  const auto before = files_below(folder / "out");
  const std::size_t blocks = file_size(folder / "out/fields.vtu") / 512;
  for (const std::size_t limit : {std::size_t{1}, blocks / 20, blocks / 2, blocks * 9 / 10}) {
    const ShellResult full = shell(folder, fmt::format("ulimit -f {}; {}", limit, run));
    EXPECT_EQ(full.status, 1) << limit;
    EXPECT_THAT(full.err, HasSubstr("cannot be written"));
    for (const Path& file : replays_in(folder / "out"))
      EXPECT_NO_THROW(static_cast<void>(read_replay(file)));
    auto after = files_below(folder / "out");
    std::erase_if(after, [](const auto& each) {
      return each.first.filename().string().starts_with("interrupted");
    });
    EXPECT_TRUE(after == before) << limit;
  }
}

}  // namespace
}  // namespace ablate::test
