#include <gmock/gmock.h>

#include "engine/io/scenario/input_files.hpp"
#include "engine/replay/archive.hpp"
#include "tests/support/files.hpp"
#include "tests/support/meshes.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class Overwriting : public testing::Test {
 protected:
  Overwriting() {
    static_cast<void>(folder.write(
        "case.toml", "format = 1\nduration_s = 1\n" + block(30) + probe("cooled-10", {}) +
                         event(0, "start", "mode = 'power'; watts = 20")));
    for (const char* name : {"scenario.toml", "labels.nrrd", "run.replay"}) {
      static_cast<void>(
          folder.write(name, read_bytes(source_folder() / "tests/formats/0.1.0/labels" / name)));
    }
  }

  /// Runs `meanwhile` during a long run into `out`, and then kills that run.
  ShellResult during_a_run(const std::string& recording, const std::string& meanwhile) {
    return shell(folder,
                 "$ABLATE run case.toml --out out --seconds 80000 --trainee Long & "
                 "until [ -s out/" +
                     recording +
                     " ] || ! kill -0 $!; do sleep 0.1; done; "
                     "sleep 0.5; " +
                     meanwhile + "; status=$?; kill -KILL $!; wait; exit $status");
  }

  void expect_refused(const std::string& arguments, const char* file, const char* cause) {
    const std::string before = read_bytes(folder / file);
    const ShellResult run = shell(folder, "$ABLATE " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(cause)) << arguments;
    EXPECT_TRUE(read_bytes(folder / file) == before) << arguments;
  }

  Scratch folder;
};

TEST_F(Overwriting, AKilledRunLeavesTheEarlierResultsWholeAndItsRecordingBeside) {
  const std::string sums = "cd out; cksum run.replay summary.json trace.csv fields.vtu view.png";
  ASSERT_EQ(shell(folder, "$ABLATE run case.toml --out out --trainee First").status, 0);
  const std::string before = shell(folder, sums).out;
  static_cast<void>(during_a_run("interrupted.replay", "true"));
  EXPECT_EQ(shell(folder, sums).out, before);
  EXPECT_EQ(read_replay(folder / "out/interrupted.replay")->label.trainee, "Long");

  ASSERT_EQ(shell(folder, "$ABLATE run case.toml --out out --trainee Third").status, 0);
  EXPECT_EQ(read_replay(folder / "out/run.replay")->label.trainee, "Third");
  EXPECT_EQ(shell(folder, "LC_ALL=C ls -A out | xargs").out,
            "fields.vtu interrupted.replay run.replay summary.json trace.csv view.png\n");
}

TEST_F(Overwriting, ASecondRunIntoOneFolderIsRefused) {
  for (const char* second : {"run case.toml", "replay run.replay"}) {
    std::filesystem::remove_all(folder / "out");
    const ShellResult run =
        during_a_run("run.replay", std::string("$ABLATE ") + second + " --out out");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("another run is writing"));
    EXPECT_EQ(read_replay(folder / "out/run.replay")->label.trainee, "Long");
  }
}

TEST_F(Overwriting, AReplayThatIsRepeatedInItsOwnFolderStaysAsItWas) {
  const std::string before = read_bytes(folder / "run.replay");
  ASSERT_EQ(shell(folder, "$ABLATE replay run.replay --out .").status, 0);
  EXPECT_EQ(replays_in(folder / "").size(), 1);
  EXPECT_TRUE(read_bytes(folder / "run.replay") == before);
  EXPECT_TRUE(exists(folder / "summary.json"));
}

TEST_F(Overwriting, AMaskInTheFolderThatAReplayWasMadeFromNeedsForce) {
  static_cast<void>(
      folder.write("m.toml", "format = 1\nduration_s = 0\nanatomy.labels = 'masks/'"));
  ASSERT_EQ(shell(folder, "mkdir masks; cp labels.nrrd masks; $ABLATE run m.toml --out out").status,
            0);
  expect_refused("export out/run.replay --lesion masks/labels.nrrd", "masks/labels.nrrd",
                 "--force");
}

TEST_F(Overwriting, AnInputIsRefusedEvenWithForce) {
  ASSERT_EQ(
      shell(folder, "ln -s labels.nrrd link.nii && $ABLATE export case.toml --mesh fields.vtu")
          .status,
      0);
  static_cast<void>(folder.write("mesh.toml", "format = 1\nanatomy.mesh = 'fields.vtu'"));
  const char* cause = "files that are read";
  expect_refused("export scenario.toml --lesion labels.nrrd --force", "labels.nrrd", cause);
  expect_refused("export scenario.toml --lesion ./link.nii", "labels.nrrd", cause);
  expect_refused("export mesh.toml --mesh fields.vtu", "fields.vtu", cause);
  expect_refused("export . --csv run.replay --force", "run.replay", cause);
  expect_refused("inspect . --out labels.nrrd --force", "labels.nrrd", cause);
  expect_refused("plan scenario.toml --out labels.nrrd --force", "labels.nrrd", cause);
  expect_refused("run mesh.toml --out .", "fields.vtu", "the scenario reads its fields.vtu");
  expect_refused("export case.toml --image x --report ./x", "case.toml", "two outputs");
}

TEST_F(Overwriting, AReplayOrAScenarioNeedsForce) {
  ASSERT_EQ(shell(folder, "cp run.replay kept.bin").status, 0);
  expect_refused("export case.toml --report run.replay", "run.replay", "--force");
  expect_refused("export case.toml --report kept.bin", "kept.bin", "--force");
  expect_refused("export run.replay --markups case.toml", "case.toml", "--force");
  expect_refused("export run.replay --lesion labels.nrrd", "labels.nrrd", "--force");
  expect_refused("plan scenario.toml --out case.toml", "case.toml", "--force");
  EXPECT_EQ(shell(folder, "$ABLATE export run.replay --markups case.toml --force").status, 0);
  EXPECT_THAT(read_text(folder / "case.toml"), HasSubstr("markups"));
}

TEST_F(Overwriting, InspectReplacesItsOwnScenarioUntilItIsEdited) {
  static_cast<void>(folder.write("two.msh", gmsh_2));
  EXPECT_EQ(shell(folder,
                  "$ABLATE inspect two.msh --out p.toml && "
                  "$ABLATE inspect labels.nrrd --out p.toml")
                .status,
            0);
  EXPECT_THAT(read_text(folder / "p.toml"), HasSubstr("labels.nrrd"));
  static_cast<void>(folder.write("p.toml", "exam = true\n" + read_text(folder / "p.toml")));
  expect_refused("inspect labels.nrrd --out p.toml", "p.toml", "--force");
  EXPECT_EQ(shell(folder, "$ABLATE inspect labels.nrrd --out p.toml --force").status, 0);
}

TEST_F(Overwriting, KnowsTheFilesBehindAHeader) {
  const std::vector<Path> inputs = referenced_files(
      {folder.write("a.nhdr", "NRRD0004\r\ndata file: a b.raw\r\n"),
       folder.write("c.mhd", "ElementDataFile = c.zraw\n"),
       folder.write("d.inp", "*INCLUDE, INPUT=e.inp\n"), folder.write("e.inp", "*Node, input=f\n"),
       folder.write("g.gltf", R"({"buffers":[{"uri": "g.bin"},{"uri":"h.bin"}]})")});
  for (const char* name : {"a b.raw", "c.zraw", "f", "g.bin", "h.bin"}) {
    EXPECT_TRUE(is_among(folder.write(name, "x"), inputs)) << name;
  }
  EXPECT_FALSE(is_among(folder / "case.toml", inputs));
}

}  // namespace
}  // namespace ablate::test
