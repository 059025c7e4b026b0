#include <gmock/gmock.h>

#include <QImage>
#include <regex>

#include "engine/base/text.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/playback.hpp"
#include "tests/support/files.hpp"
#include "tests/support/summary.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class Export : public testing::Test {
 protected:
  Export() {
    static_cast<void>(folder.write(
        "case.toml",
        "format = 1\ntitle = '-y <b>$(touch hit)</b> %1'\nduration_s = 12\n" +
            block(40, "thermal") + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 5\n" +
            probe("cooled-10", {0, 0, 4}) + event(0, "start", "mode = 'power'; watts = 30")));
    EXPECT_EQ(shell(folder, "$ABLATE run case.toml --out a --trainee '<i>Zoë</i>'").status, 0);
  }

  Scratch folder;
};

TEST_F(Export, WritesAScanInAnyPhase) {
  const ShellResult run = shell(folder,
                                "$ABLATE export a/run.replay --ct before.nii.gz && $ABLATE export "
                                "a/run.replay --ct plain.nii.gz --phase plain && "
                                "$ABLATE export a/run.replay --ct end.nii.gz --phase portal && "
                                "$ABLATE export a/run.replay --ct at.nii.gz --at 12");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(read_bytes(folder / "end.nii.gz"), read_bytes(folder / "at.nii.gz"));
  EXPECT_NE(read_bytes(folder / "end.nii.gz"), read_bytes(folder / "plain.nii.gz"));
  EXPECT_NE(read_bytes(folder / "end.nii.gz"), read_bytes(folder / "before.nii.gz"));
  EXPECT_THAT(shell(folder, "$ABLATE export a/run.replay --image i.png --phase plain").err,
              HasSubstr("--phase is for a --ct"));
  EXPECT_THAT(shell(folder, "$ABLATE export a/run.replay --ultrasound u.png").err,
              HasSubstr("needs a patient"));
}

TEST(ExportScans, AReplayKeepsTheirProtocolsAndTheCallOnTheMargin) {
  const Scratch folder;
  static_cast<void>(folder.write(
      "case.toml", "format = 2\nduration_s = 3\n" + block(40) +
                       "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 10\n" +
                       event(1, "scan", "phase = 'arterial'; tilt_deg = 12; check_mm = [0, 0, 2]") +
                       event(2, "call-margin", "short_at_mm = [4, 0, 0]")));
  ASSERT_EQ(
      shell(folder, "$ABLATE run case.toml --out a && $ABLATE replay a/run.replay --out b").status,
      0);
  const SharedRecording recording = read_replay(folder / "a/run.replay");
  CaseSource source = recording->source;
  const Status last = Playback(recording, load_scenario(source)).at(recording->end()).status;
  EXPECT_EQ(last.scan->protocol.label(), "Quick CT check, arterial phase");
  EXPECT_EQ(last.scan->protocol.tilt_deg, 12);
  EXPECT_EQ(last.log.checks_s.size(), 1);
  EXPECT_TRUE(last.log.margin_calls.at(0).is_right);
}

TEST(ExportUltrasound, WritesThePictureOfAPatient) {
  const Scratch folder;
  static_cast<void>(
      folder.write("case.toml", "format = 2\nduration_s = 1\nanatomy.patient = 'adult'"));
  const ShellResult run =
      shell(folder, "env -u DISPLAY $ABLATE export case.toml --ultrasound u.png --size 600x450");
  ASSERT_EQ(run.status, 0) << run.err;
  const QImage image((folder / "u.png").c_str());
  ASSERT_EQ(image.size(), QSize(600, 450));
  EXPECT_GT(qGray(image.copy(220, 60, 120, 120)
                      .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                      .pixel(0, 0)),
            30);
}

TEST_F(Export, WritesEveryFormWithoutADisplay) {
  const ShellResult run = shell(
      folder,
      "rm case.toml && env -u DISPLAY $ABLATE export a/run.replay --image i.png --video ./-v:1.mp4 "
      "--report r.pdf --series s.pvd --size 400x300 --speed 20 --at 8 --field damage");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(QImage((folder / "i.png").c_str()).size(), QSize(400, 300));
  const std::string video =
      shell(folder, "ffprobe -v error -show_streams -show_format file:-v:1.mp4").out;
  for (const char* line :
       {"codec_name=h264", "width=400", "nb_frames=16", "color_space=bt709",
        "color_primaries=bt709", "color_range=tv", "title=-y <b>$(touch hit)</b> %1"}) {
    EXPECT_THAT(video, HasSubstr(line));
  }
  const std::string report = shell(folder, "pdftotext r.pdf -").out;
  for (const char* text : {"<b>$(touch hit)</b> %1", "<i>Zoë</i>", "Not passed", "Coverage",
                           "Instructor's comment", "Signature", "Started, power"}) {
    EXPECT_THAT(report, HasSubstr(text));
  }
  EXPECT_LE(std::ranges::count(report, '\f'), 2);
  EXPECT_THAT(read_text(folder / "s.pvd"), HasSubstr(R"(timestep="12" file="s_steps/012.vtu")"));
  EXPECT_TRUE(exists(folder / "s_steps/012.vtu"));
  EXPECT_FALSE(exists(folder / "hit"));
}

TEST_F(Export, FilmsAChosenSpanAndCaptionsItsAlarm) {
  static_cast<void>(
      folder.write("pad.toml", read_text(folder / "case.toml") + event(6, "lift-pad")));
  const ShellResult run = shell(folder,
                                "$ABLATE export pad.toml --video v.mp4 --from 4 --to 8 --speed 10 "
                                "--size 480x360 && ffmpeg -v error -i v.mp4 f%d.png");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_FALSE(exists(folder / "f12.png"));
  const auto has_caption = [&](const char* frame) {
    const QColor pixel = QImage((folder / frame).c_str()).pixelColor(240, 291);
    return pixel.red() > 150 && pixel.green() < 60 && pixel.blue() < 60;
  };
  EXPECT_FALSE(has_caption("f1.png"));
  EXPECT_TRUE(has_caption("f11.png"));
  EXPECT_THAT(shell(folder, "$ABLATE export a/run.replay --video w.mp4 --from 5 --to 4").err,
              HasSubstr("later than --from"));
}

TEST_F(Export, FailsClearlyAndKeepsWhatWasThere) {
  static_cast<void>(folder.write("old.mp4", "old"));
  static_cast<void>(folder.write("old.png", "old"));
  const ShellResult missing =
      shell(folder, "PATH=/nonexistent $ABLATE export a/run.replay --video old.mp4");
  EXPECT_THAT(missing.err, HasSubstr("apt install ffmpeg"));
  // A limit on the size of files stands for a full disk.
  for (const char* options : {"--image old.png", "--video old.mp4 --size 320x240"}) {
    const ShellResult full = shell(folder, "trap '' XFSZ; ulimit -f 4; " + without_driver +
                                               "$ABLATE export vessel-cool-layer " + options);
    EXPECT_EQ(full.status, 1);
    EXPECT_THAT(full.err, HasSubstr("the disk"));
  }
  EXPECT_EQ(shell(folder, "cat old.*; ls -A | grep part").out, "oldold");
  for (const char* options : {"", "--image i.png --at 99", "--image i.png --size 9",
                              "--image a/run.replay", "--csv c.csv", "--report no/r.pdf"}) {
    EXPECT_EQ(shell(folder, std::string("$ABLATE export a/run.replay ") + options).status, 2)
        << options;
  }
}

TEST_F(Export, PutsEverySignIntoTheReportsText) {
  ASSERT_EQ(
      shell(folder, "$ABLATE export case.toml --report r.pdf --trainee 'A-B (12:30) 3x4 -> -5'")
          .status,
      0);
  const std::string report = shell(folder, "pdftotext r.pdf -").out;
  EXPECT_THAT(report, testing::ContainsRegex("margin -[0-9]\\.[0-9] mm"));
  EXPECT_THAT(report, HasSubstr("0:12, burns"));
  EXPECT_THAT(report, HasSubstr("A-B (12:30) 3x4 -> -5"));
}

TEST_F(Export, KeepsTheReportsHeadingLegibleUnderAnyName) {
  // As on a machine with no font but ours.
  const ShellResult run = shell(folder, R"sh(
      echo "<fontconfig><dir>$(dirname "$(fc-match -f '%{file}' Inter)")</dir>
            <cachedir>$PWD/cache</cachedir></fontconfig>" >fonts.conf
      FONTCONFIG_FILE=$PWD/fonts.conf $ABLATE export case.toml --report r.pdf \
          --trainee "$(yes Name | head -3000) 王")sh");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("(U+738B), so such letters are drawn as boxes"));
  const std::string words = shell(folder, "pdftotext -bbox r.pdf -").out;
  std::smatch box;
  ASSERT_TRUE(
      std::regex_search(words, box, std::regex(R"re(yMin="([\d.]+)".*yMax="([\d.]+)">Name<)re")));
  EXPECT_GT(std::stod(box[2]) - std::stod(box[1]), 8);  // In points.
}

/// Each block of TOML that begins with "# NAME" is saved under that name, and each block of shell
/// commands is run.
TEST(Manual, ExamplesRun) {
  const Scratch folder;
  const std::regex fence("```(toml|sh)\n(?:# (\\S+)\n)?([^`]*)```");
  int commands = 0;
  for (const char* page : {"scenarios.md", "instructor.md", "bench.md", "vessel.md"}) {
    const std::string text = read_text(source_folder() / "docs" / page);
    for (std::sregex_iterator block(text.begin(), text.end(), fence), end; block != end; ++block) {
      const std::string body = (*block)[3];
      if ((*block)[1] == "toml") {
        ASSERT_TRUE((*block)[2].matched) << body;
        static_cast<void>(folder.write((*block)[2], body));
        continue;
      }
      const ShellResult run = shell(folder, "set -e; PATH=$(dirname $ABLATE):$PATH\n" + body);
      EXPECT_EQ(run.status, 0) << body << run.err;
      ++commands;
    }
  }
  EXPECT_GE(commands, 3);
}

class BuiltInReplay : public testing::TestWithParam<std::string> {};

TEST_P(BuiltInReplay, IsIdenticalOnItsBackEndAndCloseOnTheOther) {
  const Scratch folder;
  setenv("CASE", GetParam().c_str(), 1);
  // Whole solutions would take hours on a software driver.
  setenv("SPAN", GetParam().ends_with("-solution") ? "--seconds 90" : "", 1);
  ASSERT_EQ(shell(folder,
                  "$ABLATE run $CASE $SPAN --out a --backend cpu && "
                  "$ABLATE replay a/run.replay --out b --backend cpu && "
                  "$ABLATE replay a/run.replay --out c --backend vulkan")
                .status,
            0);
  const auto summary = [&](const std::string& run) {
    return untimed(read_text(folder / run / "summary.json"));
  };
  EXPECT_EQ(summary("a"), summary("b"));
  const double ml = summary("a")["lesion"]["volume_ml"];
  EXPECT_NEAR(measured("on Vulkan, ml", summary("c")["lesion"]["volume_ml"]), measured("ml", ml),
              0.03 * ml);
}

const auto name_of_case = [](const auto& each) {
  return std::regex_replace(each.param, std::regex("-"), "_");
};
INSTANTIATE_TEST_SUITE_P(Sweep, BuiltInReplay, testing::ValuesIn(names_of(built_in_cases())),
                         name_of_case);
INSTANTIATE_TEST_SUITE_P(Long, BuiltInReplay,
                         testing::Values("case-1-central-solution", "case-5-bowel-solution",
                                         "case-8-cryo-solution", "case-10-four-cm-solution",
                                         "case-11-hilum-solution", "case-12-no-touch-solution",
                                         "drill-tip-solution", "drill-complication-solution",
                                         "demo-umbrella", "thesis-thermal"),
                         name_of_case);

}  // namespace
}  // namespace ablate::test
