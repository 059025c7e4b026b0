#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/replay/archive.hpp"
#include "engine/replay/recording.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class Mishap : public testing::Test {
 protected:
  Mishap() {
    static_cast<void>(folder.write(
        "case.toml", "format = 1\nduration_s = 8\n" + block(50) + probe("cooled-10", {}) +
                         event(0, "start", "mode = 'power'; watts = 20")));
  }

  /// On a GPU that fails as tests/faulty_gpu is told to.
  ShellResult with_fault(const std::string& fault, const std::string& arguments) {
    return shell(
        folder,
        fmt::format("XDG_DATA_HOME=$PWD VK_ADD_LAYER_PATH=${{ABLATE%/*}}/tests "
                    "VK_INSTANCE_LAYERS=VK_LAYER_ABLATE_faulty_gpu FAULTY_GPU_{} $ABLATE {}",
                    fault, arguments));
  }

  /// Has the back ends timed, and then makes the GPU's remembered time the shorter.
  void prefer_gpu() {
    ASSERT_EQ(with_fault("LOG=log", "devices").status, 0);
    ASSERT_EQ(shell(folder,
                    "sed -i 's/^vulkan_ms=.*/vulkan_ms=0.0001/' $XDG_CACHE_HOME/ablate/speeds.ini")
                  .status,
              0);
  }

  /// Sends that signal once the recording has begun.
  ShellResult interrupted(const std::string& arguments, const std::string& signal) {
    return shell(folder, fmt::format("XDG_DATA_HOME=$PWD $ABLATE {} & "
                                     "while kill -0 $! && ! find . -name '*.replay' -size +0 | "
                                     "grep -q .; do sleep 0.1; done; "
                                     "sleep 2; kill -{} $!; wait $!",
                                     arguments, signal));
  }

  [[nodiscard]] SharedRecording only_recording() const {
    const std::vector<Path> files = replays_in(folder / "");
    EXPECT_EQ(files.size(), 1);
    return read_replay(files.at(0));
  }

  Scratch folder;
};

TEST_F(Mishap, AutoRemembersTheFasterBackEndUntilItIsTimedAgain) {
  prefer_gpu();
  EXPECT_THAT(with_fault("LOG=log", "devices").out, HasSubstr("0.0001 ms a tick  [auto]"));
  EXPECT_EQ(with_fault("LOG=log", "run case.toml --out out --seconds 1").err, "");
  EXPECT_EQ(only_recording()->header.backend, "vulkan");
  EXPECT_THAT(with_fault("LOG=log", "devices --time").out, testing::Not(HasSubstr("0.0001")));
}

TEST_F(Mishap, AGpuThatFailsWhileItIsTimedIsNotChosen) {
  const ShellResult run = with_fault("SUBMITS=50", "run case.toml --out out");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("was lost, so the processor computes instead"));
  EXPECT_EQ(only_recording()->header.backend, "cpu");
}

TEST_F(Mishap, AFailingGpuGivesWayToTheProcessor) {
  prefer_gpu();
  for (const auto& [fault, cause] :
       {std::pair("SUBMITS=100", "was lost"), {"ALLOCATIONS=1", "out of memory"}}) {
    const ShellResult run = with_fault(fault, "run case.toml --out out");
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.err, HasSubstr(cause));
    EXPECT_THAT(run.err, HasSubstr("view.png was left out"));
    EXPECT_EQ(only_recording()->header.backend, "cpu");
    EXPECT_EQ(only_recording()->end(), to_ticks(8));
  }
}

TEST_F(Mishap, AGpuThatWasAskedForStopsWithTheRecordingSaved) {
  const ShellResult run =
      with_fault("SUBMITS=1000", "run case.toml --out out --backend vulkan --seconds 600");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("the Vulkan device was lost; start again with --backend cpu"));
  EXPECT_GT(only_recording()->end(), to_ticks(1));
}

TEST_F(Mishap, CtrlCEndsARunWithItsRecording) {
  const ShellResult run = interrupted("run case.toml --out out --seconds 80000", "INT");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("interrupted"));
  EXPECT_GT(only_recording()->end(), 0);
  EXPECT_FALSE(exists(folder / "out/summary.json"));
}

using WindowMishap = Mishap;

TEST_F(WindowMishap, ALostDeviceEndsItWithTheRecordingSaved) {
  const ShellResult run = with_fault("SUBMITS=100", "case.toml --backend cpu");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("the Vulkan device was lost"));
  EXPECT_GT(only_recording()->end(), 0);
}

TEST_F(WindowMishap, CtrlCEndsItWithTheRecordingFinished) {
  const ShellResult run = interrupted("case.toml", "INT");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.err, "");
  EXPECT_TRUE(only_recording()->results);
}

}  // namespace
}  // namespace ablate::test
