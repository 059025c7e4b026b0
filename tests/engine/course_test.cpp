// Course files, the standing that recordings add up to, and pruning.
#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/course/standing.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/pruning.hpp"
#include "engine/replay/rerun.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

constexpr const char* short_course = R"(format = 1
unit = [
  { case = "drill-window", stage = "Drills", trains = ["window"] },
  { case = "drill-track", after = ["drill-window"], trains = ["track"] },
  { case = "endless-easy", stage = "Cases" },
  { case = "endless-easy", name = "exam", after = ["drill-track"], exam = true, passes = 1 },
])";

class TraineesPath : public testing::Test {
 protected:
  /// Adds an attempt of Ada's on the next day, which misses that measure unless it is empty.
  Attempt& add(const std::string& name, std::uint32_t seed, const std::string& missed = "") {
    Score score{.total = 90, .has_passed = missed.empty()};
    for (const char* measure : {"window", "track"}) {
      if (name.ends_with(measure) || missed == measure)
        score.items.push_back({.measure = measure, .is_met = missed != measure});
    }
    Results results{.debrief = {.circumstances = {.finished_s = 10}, .score = score}};
    const ReplayHeader header{.date = fmt::format("2027-01-{:02}T10:00:00", attempts.size() + 1),
                              .seed = seed,
                              .case_name = name};
    return attempts.emplace_back(Attempt{.facts = {header, {"Ada"}, results}});
  }
  void master(const std::string& name) {
    add(name, 100);
    add(name, 101);
  }
  Standing standing() { return standing_of(course, attempts, "ada"); }

  Course course = parse_course(short_course, "course.toml");
  std::vector<Attempt> attempts;
};

TEST_F(TraineesPath, MasteryTakesTwoPassesInARow) {
  add("drill-window", 1);
  add("drill-window", 2, "window");
  add("drill-window", 3);
  EXPECT_FALSE(standing().units[0].mastered_on);
  EXPECT_FALSE(standing().units[1].is_unlocked);
  add("drill-window", 4);
  add("drill-window", 5, "window");
  EXPECT_EQ(standing().units[0].mastered_on, "2027-01-04");
  EXPECT_TRUE(standing().units[1].is_unlocked);
}

TEST_F(TraineesPath, OnlyTheTraineesOwnWorkOnANewSeedCounts) {
  add("drill-window", 1);
  add("drill-window", 1);
  add("drill-window", 2).facts.label.origin = Origin::script;
  add("drill-window", 3).facts.label.origin = Origin::take_over;
  add("drill-window", 4).facts.label.origin = Origin::continued;
  add("drill-window", 5).facts.label.is_seed_given = true;
  add("drill-window", 6).facts.label.trainee = "Bob";
  add("", 7);
  EXPECT_EQ(standing().units[0].attempts, 1);
  EXPECT_EQ(standing().units[0].streak, 1);
}

TEST_F(TraineesPath, AnExamCountsOnlyAsAnExamOnceItIsUnlocked) {
  add("endless-easy", 1).facts.label.is_exam = true;
  master("drill-window");
  master("drill-track");
  add("endless-easy", 2);
  EXPECT_FALSE(standing().units[3].mastered_on);
  add("endless-easy", 3).facts.label.is_exam = true;
  EXPECT_EQ(standing().mastered(), 4);
  EXPECT_FALSE(standing().next);
  attempts.back().doubt = "The results differ.";
  EXPECT_FALSE(standing().units[3].mastered_on);
}

TEST_F(TraineesPath, AnExamThatBrokeOffCountsOnceAndAsAPassOnlyIfItIsResumed) {
  master("drill-window");
  master("drill-track");
  Attempt& broken = add("endless-easy", 1);
  broken.facts.label.is_exam = true;
  broken.facts.results.reset();
  EXPECT_EQ(standing().exams.size(), 1);
  EXPECT_FALSE(standing().units[3].mastered_on);
  add("endless-easy", 1).facts.label = {"Ada", true, Origin::resumed};
  EXPECT_EQ(standing().exams.size(), 1);
  EXPECT_TRUE(standing().units[3].mastered_on);
}

TEST_F(TraineesPath, AStageEarnsItsBadgeWithItsLastUnit) {
  master("drill-window");
  EXPECT_FALSE(standing().badges.at(0).earned_on);
  master("drill-track");
  EXPECT_EQ(standing().badges.at(0).earned_on, "2027-01-04");
}

TEST_F(TraineesPath, TheNextStepTrainsTheWeakestMeasureUntilItIsMended) {
  EXPECT_EQ(standing().next, 0);
  master("drill-window");
  master("drill-track");
  EXPECT_EQ(standing().next, 2);
  add("endless-easy", 1, "track");
  add("endless-easy", 2, "track");
  EXPECT_EQ(standing().next, 1);
  EXPECT_THAT(standing().why_next, HasSubstr("Track ablation: missed in 2 of the last 4"));
  master("drill-track");
  EXPECT_EQ(standing().next, 2);
}

TEST(CourseFile, TheBuiltInOneHasEveryDrillAndEndsWithAnExam) {
  const Course course = read_course({});
  for (const BuiltInCase& each : cases_for_courses()) {
    if (!each.name.starts_with("drill-")) continue;
    EXPECT_THAT(names_of(course.units), testing::Contains(each.name));
  }
  EXPECT_TRUE(course.units.back().is_exam);
}

TEST(CourseFile, IsRefusedWithTheLineAndTheCause) {
  const Scratch folder;
  static_cast<void>(folder.write("fixed.toml", "format = 2\nseed = 1"));
  for (const auto& [keys, cause] :
       {std::pair("case = 'drill-windw'", R"(did you mean "drill-window")"),
        {"case = 'drill-tip'\nafter = ['drill-tip']",
         ":4: \"drill-tip\" waits for an unknown earlier unit"},
        {"case = 'drill-tip'\n[[unit]]\ncase = 'drill-tip'", ":5: an earlier unit is called"},
        {"case = 'drill-tip'\ntrains = ['margn']", R"(did you mean "margin")"},
        {"case = 'gone.toml'", "gone.toml"},
        {"case = 'fixed.toml'", "fixes its seed"}}) {
    const std::string text = std::string("format = 1\n[[unit]]\n") + keys;
    EXPECT_THAT([&] { return parse_course(text, folder / "course.toml"); },
                testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(CaseName, IsLostByEditingABuiltInCase) {
  CaseSource source = find_case("drill-window");
  EXPECT_EQ(case_name_of(source), "drill-window");
  source.text += "\n";
  EXPECT_EQ(case_name_of(source), "");
}

class Pruning : public testing::Test {
 protected:
  Pruning() {
    CaseSource source{"burn.toml",
                      "format = 2\n" + block(40) +
                          "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n" +
                          probe("cooled-10", {0, 0, 5})};
    Trial trial(load_scenario(source), make_backend("cpu"));
    Archive archive(folder / "all", source, {"Ada"});
    trial->apply({action::Start{{"power", 20}}});
    while (trial->now() < to_ticks(30)) {
      archive.follow(*trial);
      trial->tick();
    }
    trial->apply({action::Finish{}});
    archive.finish(*trial);
    file = replays_in(folder / "all").at(0);
  }

  Scratch folder;
  Path file;
};

TEST_F(Pruning, KeepsTheResultsAndSimulatesToThem) {
  const SharedRecording whole = read_replay(file);
  const auto before = static_cast<double>(file_size(file));
  EXPECT_GT(static_cast<double>(prune_replay(file)), 0.9 * before);

  const Attempt listed = read_attempts(folder / "all").at(0);
  EXPECT_FALSE(can_prune(listed));
  EXPECT_EQ(listed.facts.label.trainee, "Ada");
  EXPECT_EQ(listed.facts.results.value().summary, whole->results.value().summary);
  const auto backend = make_backend("cpu");
  EXPECT_EQ(check_replay(file, *backend, [](double) {}), "");

  const SharedRecording pruned = read_replay(file);
  const SharedScenario scenario = recorded_scenario(*pruned);
  EXPECT_THAT([&] { return Playback(pruned, scenario); },
              testing::ThrowsMessage<InputError>(HasSubstr("pruned")));
  Playback again(with_pictures(*pruned, scenario, *backend, [](double) {}), scenario);
  EXPECT_EQ(again.at(to_ticks(20)).fields->temperature_c,
            Playback(whole, scenario).at(to_ticks(20)).fields->temperature_c);
}

TEST_F(Pruning, LeavesAnInterruptedRecordingWhole) {
  const std::string cut = read_bytes(file).substr(0, file_size(file) - 100);
  write_text(file, cut);
  EXPECT_FALSE(read_replay_summary(file).results);
  EXPECT_THROW(prune_replay(file), InputError);
  EXPECT_EQ(read_bytes(file), cut);
}

}  // namespace
}  // namespace ablate::test
