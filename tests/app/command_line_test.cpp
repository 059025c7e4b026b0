#include <gmock/gmock.h>

#include <QImage>
#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class CommandLine : public testing::Test {
 protected:
  CommandLine() {
    static_cast<void>(folder.write(
        "case.toml", "format = 1\nduration_s = 2\n" + block(50, "thermal") +
                         probe("cooled-10", {}) + event(0, "start", "mode = 'power'; watts = 20")));
  }

  [[nodiscard]] nlohmann::json summary() const {
    return nlohmann::json::parse(read_text(folder / "out/summary.json"));
  }

  Scratch folder;
};

TEST_F(CommandLine, RunWritesItsResultsWithoutADisplay) {
  const ShellResult run =
      shell(folder, "env -u DISPLAY $ABLATE run case.toml --out out --backend vulkan");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(summary()["backend"], "vulkan");
  EXPECT_NEAR(summary()["generator"]["energy_j"].get<double>(), 40, 1e-6);
  EXPECT_THAT(read_text(folder / "out/trace.csv"), HasSubstr("\n2,20,"));
  const std::string arrays = shell(folder, "grep -ao 'Name=\"[a-z_]*\"' out/fields.vtu").out;
  for (const char* name :
       {"temperature_c", "damage", "gas", "von_mises_pa", "displacement_mm", "stress_pa"}) {
    EXPECT_THAT(arrays, HasSubstr(name));
  }
  // meshio refuses a whole file that has an array of strings.
  EXPECT_THAT(read_bytes(folder / "out/fields.vtu"), testing::Not(HasSubstr("type=\"String\"")));
  const QImage view((folder / "out/view.png").c_str());
  ASSERT_EQ(view.size(), QSize(1280, 800));
  EXPECT_NE(view.pixel(640, 400), view.pixel(0, 0));
}

TEST_F(CommandLine, ZeroSecondsOnlySetsUp) {
  ASSERT_EQ(shell(folder, "$ABLATE run thesis-linear --out out --seconds 0 --threads 1").status, 0);
  EXPECT_EQ(summary()["simulated_s"], 0);
  EXPECT_EQ(summary()["nodes"], 11 * 11 * 9);
}

TEST_F(CommandLine, RunsWithoutADriverAndSaysWhatIsLeftOut) {
  const ShellResult run = shell(folder, without_driver + "$ABLATE run case.toml --out out");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("view.png was left out"));
  EXPECT_EQ(summary()["backend"], "cpu");

  const ShellResult refused =
      shell(folder, without_driver + "$ABLATE run case.toml --out out --backend vulkan");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("mesa-vulkan-drivers"));
}

TEST_F(CommandLine, BadInputGetsOneMessageAndStatusTwo) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"run gone.toml --out out", "gone.toml: there is no such file"},
      {"run first-bum --out out", "did you mean \"first-burn\""},
      {"run case.toml", "--out is required"},
      {"run case.toml --out case.toml", "name another folder"},
      {"run case.toml --out out --seconds -1", "--seconds"},
      {"run case.toml --out out --backend gpu", "--backend"},
      {"run case.toml --out out --device 99", "there is no device"},
      {"gone.toml", "gone.toml: there is no such file"}};
  for (const auto& [arguments, message] : cases) {
    const ShellResult run = shell(folder, "$ABLATE " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
    EXPECT_EQ(std::ranges::count(run.err, '\n'), 1) << run.err;
  }
  EXPECT_FALSE(exists(folder / "out"));
}

TEST_F(CommandLine, WithoutADisplayPointsToRun) {
  const ShellResult run =
      shell(folder, "env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM $ABLATE");
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.err, HasSubstr("ablate run"));
}

TEST_F(CommandLine, ListsWhatThereIs) {
  EXPECT_THAT(shell(folder, "$ABLATE scenarios | cut -d' ' -f1").out, HasSubstr("first-burn\n"));
  EXPECT_THAT(shell(folder, "$ABLATE devices").out, testing::ContainsRegex("^cpu .*\n0 .*Vulkan"));
  EXPECT_THAT(shell(folder, "$ABLATE probes").out, HasSubstr("umbrella-40"));
  EXPECT_THAT(shell(folder, "$ABLATE --version").out, testing::StartsWith("ablate "));
}

TEST_F(CommandLine, KeepsItsWarningsInTheSummary) {
  static_cast<void>(
      folder.write("hot.toml", "format = 1\nduration_s = 0\nstart_c = 98.6\n" + block(9)));
  const ShellResult run = shell(folder, "$ABLATE run hot.toml --out out");
  EXPECT_EQ(run.status, 0);
  ASSERT_EQ(summary()["warnings"].size(), 1);
  EXPECT_EQ(run.err, "ablate: " + summary()["warnings"][0].get<std::string>() + "\n");
  EXPECT_THAT(run.err, HasSubstr("Fahrenheit"));
}

}  // namespace
}  // namespace ablate::test
