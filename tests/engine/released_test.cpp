#include <gmock/gmock.h>

#include "engine/base/text.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/rerun.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// What a release computed for one of its folders in tests/formats.
struct Burn {
  const char* name;
  double seconds;
  double peak_c;
  Extent lesion;
  double ice_ml;
  double energy_j;
  int rolloffs;
  double margin_mm;
  double score;
  const char* release = "0.1.0";
};

const std::array<Burn, 4> burns{{
    {"patient", 40, 83.313, {0.45358, 7.4166, 14.373}, 0, 533.63, 0, -2.2186, 50.163},
    {"umbrella", 30, 78.188, {0.50069, 23.323, 7.8175}, 0, 1043.3, 0, -2.8104, 36.680},
    {"cryo", 60, 37.114, {0.19283, 5.5062, 11.964}, 0.68741, 0, 0, -0.77164, 56.438},
    {"labels", 24, 99.365, {0.42663, 7.4145, 13.927}, 0, 366.62, 2, -3.0786, 40.633},
}};

const std::array<Burn, 2> second_burns{{
    {"rf", 47, 53.678, {0.39890, 7.9620, 12.697}, 0, 499.45, 0, -0.50170, 65.826, "0.2.0"},
    {"energies", 20, 93.546, {2.1392, 32.014, 22.127}, 0, 1222.5, 0, -2.5452, 56.458, "0.2.0"},
}};

class Released : public testing::TestWithParam<Burn> {
 protected:
  [[nodiscard]] static Path file(const char* name) {
    return source_folder() / "tests/formats" / GetParam().release / GetParam().name / name;
  }

  /// Processors of another vector width round differently.
  [[nodiscard]] static auto close_to(double pinned) {
    return testing::DoubleNear(pinned, 0.005 * std::abs(pinned));
  }

  /// The script of "labels" keeps the power on while the impedance triples. Release 0.1.0 let it,
  /// which was wrong, and the generator now cuts back.
  [[nodiscard]] static Burn corrected() {
    Burn burn = GetParam();
    if (std::string_view(burn.name) != "labels") return burn;
    burn.lesion.volume_ml = 0.42386;
    burn.energy_j = 363.01;
    return burn;
  }

  static void expect_pinned(const Extent& lesion, const Debrief& debrief,
                            const Burn& pinned = GetParam()) {
    EXPECT_THAT(lesion.volume_ml, close_to(pinned.lesion.volume_ml));
    EXPECT_THAT(lesion.short_axis_mm, close_to(pinned.lesion.short_axis_mm));
    EXPECT_THAT(lesion.long_axis_mm, close_to(pinned.lesion.long_axis_mm));
    EXPECT_NEAR(debrief.min_margin_mm().value(), pinned.margin_mm, 0.02);
    EXPECT_THAT(debrief.score.value().total, close_to(pinned.score));
  }

  static void expect_pinned(const Outcome& outcome) {
    const Burn pinned = corrected();
    expect_pinned(outcome.lesion, outcome.debrief, pinned);
    EXPECT_THAT(outcome.peak_c, close_to(pinned.peak_c));
    EXPECT_THAT(outcome.ice.volume_ml, close_to(pinned.ice_ml));
    EXPECT_THAT(outcome.status.generator.energy_j, close_to(pinned.energy_j));
    EXPECT_EQ(outcome.status.generator.rolloffs, pinned.rolloffs);
  }
};

TEST_P(Released, ScenarioBurnsAsItDid) {
  CaseSource source = find_case(file("scenario.toml"));
  source.plays_solution = source.text.find("solution =") != std::string::npos;
  Trial trial(load_scenario(source), make_backend("cpu"));
  expect_pinned(trial.until(GetParam().seconds));
}

TEST_P(Released, ReplayOpensWholeAndRepeats) {
  const SharedRecording recording = read_replay(file("run.replay"));
  EXPECT_EQ(recording->end(), to_ticks(GetParam().seconds));
  expect_pinned(recording->results.value().lesion, recording->results.value().debrief);

  Playback playback(recording, recorded_scenario(*recording));
  for (Tick tick = 0; tick < recording->end(); tick += 40) ASSERT_TRUE(playback.at(tick).fields);
  const Snapshot last = playback.at(recording->end());
  EXPECT_THAT(double{std::ranges::max(last.fields->temperature_c)}, close_to(GetParam().peak_c));

  Trial again(playback.scenario(), make_backend("cpu"));
  static_cast<void>(rerun(*recording, *again, recording->end(), [] {}));
  expect_pinned(assess(*again));
}

INSTANTIATE_TEST_SUITE_P(First, Released, testing::ValuesIn(burns),
                         [](const auto& each) { return each.param.name; });

INSTANTIATE_TEST_SUITE_P(Second, Released, testing::ValuesIn(second_burns),
                         [](const auto& each) { return each.param.name; });

TEST(SecondFormat, KeepsTheTraineeAndTheCareOfThePatient) {
  const ReplaySummary summary =
      read_replay_summary(source_folder() / "tests/formats/0.2.0/rf/run.replay");
  EXPECT_EQ(summary.header.version, "0.2.0");
  EXPECT_EQ(summary.label.trainee, "Zoë O'Neil");
  const Logbook& log = summary.results.value().debrief.log;
  EXPECT_EQ(log.care.anaesthesia, Anaesthesia::general);
  EXPECT_EQ(log.care.complications.at(0).treated_s, 23);
  EXPECT_EQ(log.care.checks.size(), check_items.size());
}

TEST(FirstFormat, KeepsItsCtAndTheChangesOfItsLogbook) {
  const Path folder = source_folder() / "tests/formats/format-1-ct";
  const SharedRecording recording = read_replay(folder / "run.replay");
  Playback playback(recording, recorded_scenario(*recording));
  const CtImage& stored = *playback.scenario()->problem.anatomy.ct;
  const SharedScenario scenario = open_case(folder / "scenario.toml");
  const CtImage& read = *scenario->problem.anatomy.ct;
  EXPECT_EQ(stored.grid.origin_mm, read.grid.origin_mm);
  EXPECT_EQ(stored.grid.axes_mm, read.grid.axes_mm);
  EXPECT_EQ(stored.values, read.values);

  ASSERT_TRUE(recording->logbooks.back().is_change);
  const Logbook last = playback.status_at(recording->end()).log;
  EXPECT_TRUE(last == recording->results.value().debrief.log);
  EXPECT_EQ(last.burns.size(), 4);
  EXPECT_EQ(playback.status_at(to_ticks(1.8)).log.burns.size(), 2);
}

TEST(ReleasedBench, ReplayHoldsItsImportedMesh) {
  const Path folder = source_folder() / "tests/formats/0.1.0/bench";
  const SharedScenario stored = recorded_scenario(*read_replay(folder / "run.replay"));
  const SharedScenario read = open_case(folder / "scenario.toml");
  const MeshBody& from_replay = *stored->problem.anatomy.mesh;
  const MeshBody& from_file = *read->problem.anatomy.mesh;
  EXPECT_EQ(from_replay.mesh.nodes_mm, from_file.mesh.nodes_mm);
  EXPECT_EQ(from_replay.mesh.tets, from_file.mesh.tets);
  EXPECT_EQ(from_replay.surface, from_file.surface);
  ASSERT_EQ(names_of(from_replay.groups), names_of(from_file.groups));
  for (std::size_t group = 0; group < from_file.groups.size(); ++group) {
    EXPECT_EQ(from_replay.groups[group].tets, from_file.groups[group].tets);
    EXPECT_EQ(from_replay.groups[group].faces, from_file.groups[group].faces);
  }
}

}  // namespace
}  // namespace ablate::test
