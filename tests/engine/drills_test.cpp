// The drills: each is passed by its solution, and failed by doing nothing or by a typical mistake.
#include <gmock/gmock.h>

#include <regex>

#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/procedure/feedback.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// One change to a drill's solution, and what it must then fail for.
struct Mistake {
  std::string drill;
  std::string right;  ///< A pattern.
  std::string wrong;
  std::string reason;
  std::string remark;  ///< Is part of what the debrief says about that.
  std::uint32_t seed = 1;
};

const std::vector<Mistake> mistakes{
    {"window", R"(5, do = "look")", R"(5, do = "look", turn_deg = 70)", "Acoustic window",
     "Rotate the transducer"},
    {"segment", R"(do = "point-out", tumour = 2)",
     R"(do = "mark-tumour", at_mm = [0, 0, 0], segment = "I")", "Segments",
     "no segment for 1 tumour"},
    {"faint", R"(do = "hold-breath")", R"(do = "mark-tumour", at_mm = [0, 0, 0])", "Tumours found",
     "1 place with no tumour"},
    {"tip", R"(0, do = "hold-breath" \},)", R"($& { at_s = 0, do = "look", tilt_deg = 10 },)",
     "Tip in view", "only while you see the tip"},
    {"breath", R"(do = "hold-breath" \},\s*\{ at_s = 1)",
     R"(do = "hold-breath", inspiration = true }, { at_s = 3)", "Placement", "the very hold"},
    {"ct", R"(do = "realign")", R"(do = "advance", by_mm = 40)", "Placement",
     "from the tumour's centre"},
    {"power", "watts = 60", "watts = 140", "Healthy liver", "Take a smaller probe"},
    {"overlap", R"(\{ at_s = 777, do = "start".*)", "", "Margin", "side of the tumour"},
    {"bowel", R"(do = "shield")", R"(do = "breathe")", "Organs at risk", "hydrodissection", 2},
    {"track", "speed_mm_s = 1 ", "speed_mm_s = 15 ", "Track ablation", "withdraw slowly"},
    {"margin", R"(do = "read-margin")", R"(do = "call-margin")", "Reading the margin",
     "wrongly called the margin adequate", 1},
    {"alarm", R"(after_s = 3, do = "stop")", R"(after_s = 20, do = "stop")", "Alarms",
     "answered in 21 s"},
    {"time-out", R"(do = "anaesthetise", with = "local")", R"(do = "approach")", "Anaesthesia",
     "felt 1 puncture"},
    {"complication", R"(do = "stop")", R"(do = "give", remedy = "atropine")", "Needless treatment",
     "Atropine at"},
};

CaseSource source_of(const std::string& drill, std::uint32_t seed, bool plays_solution) {
  CaseSource source = find_case("drill-" + drill);
  source.seed = seed;
  source.plays_solution = plays_solution;
  return source;
}

Score score_after(const SharedScenario& scenario, double seconds) {
  Trial trial(scenario, make_backend("cpu"));
  static_cast<void>(run_to(*trial, to_ticks(seconds)));
  if (!trial->attempt().finished_s) trial->apply({action::Finish{}});
  return assess(*trial).debrief.score.value();
}

void expect_solved_and_not_by_waiting(const std::string& drill, std::uint32_t seed) {
  const SharedScenario solved = without_stress(source_of(drill, seed, true));
  const Score score = score_after(solved, solved->duration_s);
  EXPECT_THAT(score.reasons_to_fail(), testing::IsEmpty()) << "seed " << seed;
  EXPECT_GE(score.total, 90) << "seed " << seed;
  EXPECT_FALSE(score_after(without_stress(source_of(drill, seed, false)), 60).has_passed)
      << "seed " << seed;
}

class Drill : public testing::TestWithParam<Mistake> {};

TEST_P(Drill, IsPassedByItsSolutionAndNotByWaiting) {
  expect_solved_and_not_by_waiting(GetParam().drill, 1);
}

TEST_P(Drill, IsFailedByATypicalMistake) {
  const Mistake& mistake = GetParam();
  CaseSource source = source_of(mistake.drill, mistake.seed, true);
  const std::regex pattern(mistake.right);
  ASSERT_TRUE(std::regex_search(source.text, pattern));
  source.text = std::regex_replace(source.text, pattern, mistake.wrong,
                                   std::regex_constants::format_first_only);
  const SharedScenario scenario = without_stress(source);
  const Score score = score_after(scenario, scenario->duration_s);
  EXPECT_FALSE(score.has_passed);
  ASSERT_THAT(score.reasons_to_fail(), Contains(mistake.reason));
  for (const Score::Item& item : score.items) {
    if (find_measure(item.measure).title != mistake.reason) continue;
    EXPECT_THAT(item.message, HasSubstr(mistake.remark));
  }
}

TEST_P(Drill, HasALessonAndFeedback) {
  const SharedScenario scenario = without_stress(source_of(GetParam().drill, 1, false));
  const Exercise& exercise = scenario->exercise;
  EXPECT_FALSE(scenario->plays_itself());
  EXPECT_GT(exercise.objectives.pass_points, 0);
  EXPECT_THAT(exercise.lessons.at(0).picture, HasSubstr("<svg"));
  EXPECT_TRUE(
      std::ranges::any_of(exercise.steps, [](const Step& step) { return step.gauge.has_value(); }));
}

std::string name_of(const testing::TestParamInfo<Mistake>& each) {
  return std::regex_replace(each.param.drill, std::regex("-"), "_");
}

INSTANTIATE_TEST_SUITE_P(Each, Drill, testing::ValuesIn(mistakes), name_of);

class DrillSeeds : public Drill {};

TEST_P(DrillSeeds, IsPassedByItsSolutionAndNotByWaiting) {
  for (const std::uint32_t seed : {2, 3}) expect_solved_and_not_by_waiting(GetParam().drill, seed);
}

INSTANTIATE_TEST_SUITE_P(Long, DrillSeeds, testing::ValuesIn(mistakes), name_of);

TEST(Drills, AllHaveAMistakeHere) {
  const auto is_drill = [](const BuiltInCase& each) {
    return each.name.starts_with("drill-") && !each.is_solution;
  };
  EXPECT_EQ(std::ranges::count_if(built_in_cases(), is_drill), mistakes.size());
}

TEST(Drills, CannotBeDodgedByStoppingTheBurn) {
  CaseSource source = source_of("alarm", 1, true);
  source.text = std::regex_replace(source.text, std::regex(R"(solution = \[)"),
                                   R"($& { at_s = 2, do = "stop" },)");
  EXPECT_THAT(score_after(without_stress(source), 55).reasons_to_fail(),
              testing::Contains("Length of the burn"));
}

TEST(Drills, PutTheTumourElsewhereForEachSeed) {
  const auto centre_mm = [](std::uint32_t seed) {
    return without_stress(source_of("power", seed, false))->nodules.at(0).centre_mm;
  };
  EXPECT_EQ(centre_mm(1), centre_mm(1));
  EXPECT_GT(glm::distance(centre_mm(1), centre_mm(2)), 5);
}

TEST(Feedback, WarmsAsThePlaneNearsTheTumourAndSaysWhichWay) {
  Trial trial(open_case("tutorial"), make_backend("cpu"));
  const auto read = [&](Gauge gauge, double turn_deg, double tilt_deg) {
    UltrasoundSettings settings = trial->scenario()->ultrasound;
    settings.turn_deg = turn_deg;
    settings.tilt_deg = tilt_deg;
    trial->apply({action::Ultrasound{settings}});
    return read_gauge(gauge, trial->status(), trial->tumours(), {});
  };
  EXPECT_THAT(read(Gauge::window, 65, 0).text, HasSubstr("Rotate anticlockwise"));
  EXPECT_THAT(read(Gauge::window, 0, 0).text, HasSubstr("Rotate clockwise"));
  EXPECT_EQ(read(Gauge::window, 30, 0).closeness, 1);
  EXPECT_LT(read(Gauge::tumour, 30, 10).closeness, read(Gauge::tumour, 30, 0).closeness);
  EXPECT_THAT(read(Gauge::tumour, 30, 0).text, HasSubstr("Fan down"));
  EXPECT_THAT(read(Gauge::tumour, 30, -20).text, HasSubstr("Fan up"));
  EXPECT_EQ(read(Gauge::tumour, 30, -9.5).closeness, 1);
}

TEST(PassPoints, FailAnAttemptThatMeetsAllThatIsRequired) {
  CaseSource source = source_of("window", 1, true);
  source.text = std::regex_replace(source.text, std::regex("pass_points = 70"), "pass_points = 95");
  source.text = std::regex_replace(source.text, std::regex("mark = 120"), "mark = 1");
  EXPECT_THAT(score_after(without_stress(source), 10).reasons_to_fail(),
              testing::ElementsAre("Too few points"));
}

}  // namespace
}  // namespace ablate::test
