// The eight cases: their solutions pass, and typical mistakes fail for the right reason.
#include "engine/io/scenario/cases.hpp"

#include <gmock/gmock.h>

#include <regex>

#include "engine/assess/advice.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Plays a case's solution until that time, with the first match of a pattern in it replaced.
Outcome played(const std::string& name, double until_s, const std::string& right = "^",
               const std::string& wrong = "") {
  CaseSource source = find_case(name + "-solution");
  const std::regex pattern(right);
  EXPECT_TRUE(std::regex_search(source.text, pattern)) << right;
  source.text =
      std::regex_replace(source.text, pattern, wrong, std::regex_constants::format_first_only);
  const SharedScenario scenario = load_scenario(source);
  return Trial(scenario, make_backend("cpu")).until(std::min(until_s, scenario->duration_s));
}

Names failures(const Outcome& outcome) {
  Names failed;
  for (const Score::Item& item : outcome.debrief.score.value().items) {
    if (item.is_required && !item.is_met) failed.push_back(item.measure);
  }
  for (const Score::Error& error : outcome.debrief.score->critical) failed.push_back(error.name);
  EXPECT_EQ(outcome.debrief.score->has_passed, failed.empty());
  return failed;
}

std::string remark(const Outcome& outcome, const char* measure) {
  return outcome.debrief.score.value().item(measure)->message;
}

class Solution : public testing::TestWithParam<std::string> {};

TEST_P(Solution, Passes) {
  const Outcome outcome = played(GetParam(), infinity);
  EXPECT_THAT(failures(outcome), testing::IsEmpty());
  EXPECT_GT(measured("score", outcome.debrief.score.value().total), 85);
  EXPECT_NEAR(outcome.energy_error, 0, 0.005);
  for (const TumourResult& tumour : outcome.debrief.tumours)
    measured("margin", tumour.margin_mm.value());
}

INSTANTIATE_TEST_SUITE_P(Long, Solution,
                         testing::Values("case-1-central", "case-2-vein", "case-3-capsule",
                                         "case-4-dome", "case-5-bowel", "case-6-large",
                                         "case-7-two", "case-8-cryo", "case-9-microwave",
                                         "case-10-four-cm", "case-11-hilum", "case-12-no-touch"),
                         [](const auto& each) {
                           return each.param.substr(5, each.param.find('-', 5) - 5);
                         });

TEST(RestingPatient, HasNoLaggingStress) {
  Trial trial(open_case("case-1-central"), make_backend("cpu"));
  while (trial->now() < to_ticks(10)) {
    ASSERT_FALSE(trial->status().is_stress_lagging)
        << trial->status().stress_error << " at " << trial->now();
    trial->tick();
  }
}

TEST(LongMistake, AMiss) {
  const Outcome outcome =
      played("case-1-central", 735, R"(\ncentre_mm = .*)", "\ncentre_mm = [102, 14, -16]");
  EXPECT_THAT(failures(outcome), ElementsAre("coverage", "margin"));
  EXPECT_THAT(remark(outcome, "coverage"), HasSubstr("missed its centre"));
}

TEST(Mistake, ABurnTooShort) {
  const Outcome outcome = played("case-1-central", 100, R"(timer_s = \d+)", "timer_s = 60");
  EXPECT_THAT(failures(outcome), testing::Contains("margin"));
  EXPECT_THAT(remark(outcome, "margin"), HasSubstr("too short"));
}

TEST(Mistake, ProbesThatRunTogetherCountTheirTimeOnce) {
  const Logbook log{.burns = {{.from_s = 10, .duration_s = 180},
                              {.from_s = 10, .duration_s = 180},
                              {.from_s = 70, .duration_s = 180}}};
  EXPECT_THAT(shortfall_advice(scenario_of(block(30))->problem, log, {.volume_ml = 1}),
              HasSubstr("too short, at 4:00"));
}

TEST(LongMistake, ABurntBowel) {
  const Outcome outcome = played("case-5-bowel", 735, R"("inject", .*ml = \d+)", R"("breathe")");
  EXPECT_THAT(failures(outcome), testing::Contains("organs"));
  EXPECT_THAT(remark(outcome, "organs"), HasSubstr("bowel was burnt"));
  EXPECT_THAT(remark(outcome, "organs"), HasSubstr("hydrodissection"));
}

TEST(Mistake, HeatAtTheHilum) {
  CaseSource source = find_case("case-11-hilum");
  source.text += probe("antenna-cooled", {33, 30, 19}, {-20, 110, -6}) +
                 event(0, "start", "mode = 'microwave'; watts = 60");
  const Outcome outcome = Trial(load_scenario(source), make_backend("cpu")).until(60);
  EXPECT_THAT(remark(outcome, "organs"), HasSubstr("bile duct was burnt"));
}

TEST(Mistake, ANeedleInANoTouchTumour) {
  const Outcome outcome =
      played("case-12-no-touch", 9, R"(tip_mm = \[.*?\])", "tip_mm = [116, 15, -16]");
  EXPECT_THAT(failures(outcome), testing::Contains("no-touch"));
}

TEST(Mistake, TheTimeThatIsAdvisedFitsTheEnergy) {
  const auto advice = [](const char* energy, double seconds) {
    return shortfall_advice(scenario_of(block(30))->problem,
                            {.burns = {{.duration_s = seconds, .energy = energy}}},
                            {.volume_ml = 1});
  };
  EXPECT_THAT(advice("rf", 300), HasSubstr("10 to 12 minutes"));
  EXPECT_THAT(advice("microwave", 300), HasSubstr("Raise the power"));
  EXPECT_THAT(advice("cryo", 300), HasSubstr("Freeze for 15"));
  EXPECT_THAT(advice("pulses", 10), HasSubstr("70 to 90 pulses"));
}

TEST(Mistake, APathThroughLung) {
  const Outcome outcome =
      played("case-4-dome", 15, R"(entry_mm = \[.*?\])", "entry_mm = [170, -8, 88]");
  EXPECT_THAT(failures(outcome), testing::Contains("organs"));
  EXPECT_THAT(remark(outcome, "organs"), HasSubstr("lung was punctured"));
}

TEST(LongGas, IsAboutSixMillimetresNarrowerThanTheLesion) {
  const Outcome outcome = played("case-1-central", 724);
  std::vector<float> level = outcome.fields->gas;
  for (float& value : level) value -= 0.1F;
  const Extent cloud = measure(*outcome.fields->mesh, level, outcome.status.lesion_axis);
  EXPECT_NEAR(measured("narrower by", outcome.lesion.short_axis_mm - cloud.short_axis_mm), 6, 2);
  // The coolant still flows.
  EXPECT_GT(measured("margin", outcome.debrief.tumours.at(0).margin_mm.value()), 5);
}

}  // namespace
}  // namespace ablate::test
