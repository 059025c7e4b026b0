#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

std::string step_text(const Simulation& simulation) {
  return simulation.attempt().steps.text(simulation.scenario()->exercise.steps);
}

TEST(Tutorial, FollowsWhatTheTraineeDoesAndUndoes) {
  Trial trial(open_case("tutorial"), make_backend("cpu"));
  const auto after = [&](const Action& action, double seconds = 0) {
    trial->apply({action});
    trial->run_for(seconds);
    return step_text(*trial);
  };
  const auto insert = [](const Vec3& tip_mm) {
    return action::Insert{
        .entry_mm = {135.1, 69.3, -18.2}, .tip_mm = tip_mm, .speed_mm_s = 100, .is_by_hand = true};
  };
  EXPECT_THAT(step_text(*trial), HasSubstr("Turn the transducer"));
  UltrasoundSettings turned = trial->scenario()->ultrasound;
  turned.turn_deg = 30;
  EXPECT_THAT(after(action::Ultrasound{turned}), HasSubstr("Find the tumour"));
  UltrasoundSettings looking = turned;
  looking.tilt_deg = -9.5;
  EXPECT_THAT(after(action::Ultrasound{looking}), HasSubstr("Hold breath"));
  EXPECT_THAT(after(action::Ultrasound{turned}), HasSubstr("Find the tumour"));
  after(action::Ultrasound{looking});
  EXPECT_THAT(after(action::Breath{true}, 0.2), HasSubstr("Press Place"));
  EXPECT_THAT(after(insert({108, 24, -6.5}), 0.1), HasSubstr("Watch the bright line"));
  trial->run_for(1);
  EXPECT_THAT(step_text(*trial), HasSubstr("not at the centre"));
  EXPECT_THAT(after(action::Remove{}), HasSubstr("Press Place"));
  EXPECT_THAT(after(insert({94.5, 1.5, -0.8}), 1.2), HasSubstr("through the tumour"));
  EXPECT_THAT(after(action::Start{{"pulsed", 200}}), HasSubstr("12 minutes"));
  EXPECT_THAT(after(action::Stop{}), HasSubstr("Seal the track"));
  EXPECT_THAT(after(action::Start{{"track", 60}}), HasSubstr("press Withdraw slowly"));
  EXPECT_THAT(after(action::Advance{-10, 40}, 0.1), HasSubstr("seals the track"));
  trial->run_for(0.5);
  EXPECT_THAT(step_text(*trial), HasSubstr("stops by itself"));
  EXPECT_THAT(after(action::Advance{-10, 40}, 0.5), HasSubstr("Press Remove"));
  EXPECT_THAT(after(action::Remove{}), HasSubstr("press Finish"));
}

TEST(Tutorial, KeepsItsStepsThroughTheEditor) {
  const CaseSource source = find_case("tutorial");
  const auto steps_of = [](const std::string& text) {
    std::vector<std::pair<std::string, AnyCondition>> all;
    const SharedScenario scenario = parse_scenario(text, "case");
    for (const Step& step : scenario->exercise.steps) {
      all.emplace_back(step.text, step.until);
      for (const Step::Hint& hint : step.hints) all.emplace_back(hint.text, hint.when);
    }
    return all;
  };
  const auto written = steps_of(source.text);
  EXPECT_EQ(written.size(), 15);
  EXPECT_TRUE(steps_of(Draft(source.text).text()) == written);
}

TEST(Steps, StayDoneUnlessTheyLapse) {
  Trial trial(block(30) + probe("cooled-10", {0, 0, 5}) +
              "[[step]]\ntext = 'Start'\nuntil = { running = true }\n"
              "[[step]]\ntext = 'Stop'\nuntil = { running = false }\n");
  EXPECT_EQ(step_text(*trial), "Start");
  trial->apply({action::Start{{"power", 5}}});
  EXPECT_EQ(step_text(*trial), "Stop");
  trial->apply({action::Stop{}});
  EXPECT_EQ(step_text(*trial), "");
  EXPECT_EQ(trial->attempt().steps.current(), 2);
}

TEST(End, FinishesARunOnceAllOfItsConditionHolds) {
  Trial trial("exam = true\n" + block(30) + probe("cooled-10", {0, 0, 5}) +
              event(1, "start", "mode = 'power'; watts = 5") +
              "[end]\nwhen = { mode = 'power', burning_s = 1.99 }\nafter_s = 1\n");
  EXPECT_TRUE(trial->attempt().is_exam);
  const Outcome outcome = trial.until(10);
  EXPECT_EQ(outcome.status.time_s, 4);
  EXPECT_FALSE(outcome.status.is_running());
  EXPECT_EQ(outcome.status.attempt.finished_s, 4);
}

TEST(Steps, AreRefusedWithTheLineAndTheCause) {
  for (const auto& [keys, cause] :
       {std::pair("until = { running = true }", ":3: text is missing"),
        {"text = 'a'\nuntil = { runing = true }",
         R"(:5: unknown key "runing"; did you mean "running")"},
        {"text = 'a'\nuntil = {}", ":5: the condition is empty"},
        {"text = 'a'\nuntil = { touched = 'livre' }", R"(did you mean "liver")"},
        {"text = 'a'\nuntil = [{ burns = 1 }, { burns = 0 }]", ":5: burns is 0"},
        {"text = ''", ":4: this step's text is empty"},
        {"text = 'a'\nlapses = true", ":5: a step lapses when"},
        {"text = 'a'\n[[step]]\ntext = 'b'", ":5: this step would never be shown"},
        {"text = 'a'\nhint = 'b'", "write [[step.hint]]"},
        {"text = 'a'\nhint = { text = 'b' }", ":5: this hint has no when"}}) {
    const std::string text = "anatomy.block_mm = [30, 30, 30]\n[[step]]\n" + std::string(keys);
    EXPECT_THAT([&] { static_cast<void>(scenario_of(text)); },
                testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace ablate::test
