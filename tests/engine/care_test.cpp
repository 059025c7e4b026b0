// The time-out, anaesthesia, complications and faults of the equipment.
#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Kind = Complication::Kind;

constexpr const char* patient = R"(
mechanics.law = "off"
anatomy = { patient = "adult", seed = 3, tumour = [{ centre_mm = [102, 14, -4], diameter_mm = 10 }] }
)";
const action::Insert clear_way{.entry_mm = {135.1, 69.3, -18.2},
                               .tip_mm = {94.5, 1.5, -0.8},
                               .speed_mm_s = 100,
                               .is_by_hand = true};
const action::Start gentle_burn{{"power", 20}};

/// A case in which only the care of the patient is judged.
class Care : public testing::Test {
 protected:
  void open(const std::string& tables = "") {
    trial.emplace(latest_scenario_of(patient + tables + "\n[drill]\n"), make_backend("cpu"));
  }
  void act(const Action& action, double then_wait_s = 0, Author author = Author::trainee) {
    run().apply({.action = action, .author = author});
    run().run_for(then_wait_s);
  }
  void put_needle_in() {
    act(action::Breath{true}, 0.2);
    act(clear_way, 2);
    act(action::Breath{false});
  }
  /// Runs a burn until that complication shows.
  void provoke(action::Complicate start) {
    open();
    put_needle_in();
    act(gentle_burn);
    start.severity = 0.15;
    act(start, 0, Author::instructor);
    while (!care().complications.at(0).shown_s) run().run_for(1);
  }
  Score finish(std::optional<Reason> declines = {}) {
    act(action::Finish{.declines = declines});
    return assess(run()).debrief.score.value();
  }
  Names errors() { return names_of(finish().critical); }

  Simulation& run() { return *trial.value(); }
  const CareLog& care() { return run().bedside().log().care; }
  Vitals vitals() { return run().status().vitals; }

  std::optional<Trial> trial;
};

struct Response {
  std::string name;
  action::Complicate start;
  std::vector<Action> actions;  ///< Four seconds apart.
};

class Emergency : public Care, public testing::WithParamInterface<Response> {};

TEST_P(Emergency, IsSurvivedWithTheRightResponseInTime) {
  provoke(GetParam().start);
  run().run_for(10);
  act(action::Diagnose{GetParam().start.kind.value()}, 5);
  act(action::Stop{});
  for (const Action& action : GetParam().actions) act(action, 4);
  run().run_for(270);
  EXPECT_FALSE(vitals().is_alarming());
  EXPECT_EQ(sign_of(care(), to_seconds(run().now())), "");
  const Complication& had = care().complications.at(0);
  EXPECT_NEAR(had.recognised_s.value() - had.shown_s.value(), 10, 1);
  EXPECT_THAT(finish().reasons_to_fail(), IsEmpty());
}

TEST_P(Emergency, FailsTheAttemptWithNoResponse) {
  provoke(GetParam().start);
  EXPECT_NE(sign_of(care(), to_seconds(run().now())), "");
  for (int second = 0; second < 400 && !care().complications.at(0).crisis_s; ++second)
    run().run_for(1);
  EXPECT_TRUE(vitals().is_alarming());
  const Score score = finish();
  ASSERT_THAT(names_of(score.critical), Contains("unmanaged-complication"));
  EXPECT_THAT(score.critical.back().message,
              HasSubstr(std::string(text_of(GetParam().start.kind.value()).crisis)));
}

INSTANTIATE_TEST_SUITE_P(
    Each, Emergency,
    testing::Values(Response{"TrackBleeding",
                             {Kind::bleeding},
                             {action::Start{{"track", 60}}, action::Give{Remedy::fluid},
                              action::Advance{-20, 1}}},
                    Response{"ArterialBleeding",
                             {Kind::bleeding, true},
                             {action::Give{Remedy::fluid}, action::Give{Remedy::embolisation}}},
                    Response{"Pneumothorax",
                             {Kind::pneumothorax},
                             {action::Give{Remedy::oxygen}, action::Give{Remedy::drain}}},
                    Response{"Vagal", {Kind::vagal}, {action::Give{Remedy::atropine}}},
                    Response{"Pain", {Kind::pain}, {action::Give{Remedy::analgesia}, gentle_burn}},
                    Response{
                        "PadBurn",
                        {Kind::pad_burn},
                        {action::Inspect{Part::pads}, action::Repair{Part::pads}, gentle_burn}}),
    [](const auto& each) { return each.param.name; });

TEST(Vitals, TellTheComplicationsApart) {
  const auto with = [](Kind kind) {
    return vitals_of({}, std::array{Complication{.kind = kind, .severity = 0.6}}, 0);
  };
  const Vitals rest;
  EXPECT_TRUE(with(Kind::bleeding).pulse_per_min > 100 && with(Kind::bleeding).systolic_mmhg < 100);
  EXPECT_TRUE(with(Kind::vagal).pulse_per_min < 55 && with(Kind::vagal).systolic_mmhg < 90);
  EXPECT_TRUE(with(Kind::pain).pulse_per_min > 95 && with(Kind::pain).systolic_mmhg > 160);
  EXPECT_LT(with(Kind::pneumothorax).oxygen_percent, 88);
  EXPECT_EQ(with(Kind::bleeding).oxygen_percent, rest.oxygen_percent);
}

TEST_F(Care, BurningTheTrackDoesNotStopAnArtery) {
  provoke({Kind::bleeding, true});
  act(action::Start{{"track", 60}});
  act(action::Advance{-20, 1}, 40);
  EXPECT_TRUE(run().status().complications.bleeds.at(0).is_active);
  EXPECT_THAT(errors(), ElementsAre("unmanaged-complication"));
}

TEST_F(Care, FinishingAtOnceDoesNotHideACallThatCameTooLate) {
  provoke({Kind::bleeding, true});
  act(action::Stop{}, 200);
  act(action::Give{Remedy::embolisation});
  ASSERT_FALSE(care().complications.at(0).crisis_s);
  EXPECT_THAT(errors(), ElementsAre("unmanaged-complication"));
}

TEST_F(Care, ADrainTakesTheAirOffTheScan) {
  provoke({Kind::pneumothorax});
  act(action::Stop{}, 60);
  EXPECT_GT(run().status().complications.pneumothorax_mm, 15);
  act(action::Give{Remedy::drain}, 150);
  EXPECT_LT(run().status().complications.pneumothorax_mm, 1);
}

TEST_F(Care, ADrainWithoutCauseIsACriticalError) {
  open();
  act(action::Give{Remedy::drain});
  EXPECT_THAT(errors(), ElementsAre("needless-intervention"));
}

TEST_F(Care, AbortingPassesOnlyForAComplicationThatIsNotOnesOwn) {
  for (const bool is_own : {false, true}) {
    trial.emplace(latest_scenario_of(patient + std::string(is_own ? "history.inr = 3" : "")),
                  make_backend("cpu"));
    put_needle_in();
    if (!is_own) act(action::Complicate{Kind::bleeding}, 0, Author::instructor);
    run().run_for(100);
    act(action::Give{Remedy::embolisation});
    const Score score = finish(Reason::complication);
    EXPECT_EQ(score.has_passed, !is_own);
    EXPECT_EQ(score.item("decision")->is_met, !is_own);
  }
}

TEST_F(Care, APunctureOfTheLungRunsItsCourse) {
  open();
  act(action::Insert{.entry_mm = {190, -8, 86}, .tip_mm = {110, -8, 86}, .is_by_hand = true}, 120);
  ASSERT_EQ(care().complications.at(0).kind, Kind::pneumothorax);
  EXPECT_TRUE(vitals().is_oxygen_alarming());
}

TEST_F(Care, PoorClottingBleedsUnlessItIsCorrected) {
  for (const bool corrects : {true, false}) {
    open("history.inr = 3.1");
    act(action::Check{CheckItem::clotting, corrects});
    act(action::Anaesthetise{Anaesthesia::general});
    put_needle_in();
    EXPECT_EQ(care().complications.empty(), corrects);
    const Score score = finish();
    EXPECT_EQ(score.critical.empty(), corrects);
    if (corrects) continue;
    EXPECT_THAT(score.critical.back().message, HasSubstr("INR 3.1"));
  }
}

TEST_F(Care, OnePadAloneGrowsHot) {
  open("history.pads = 'single'");
  act(action::Anaesthetise{Anaesthesia::general});
  put_needle_in();
  act(gentle_burn, 30);
  EXPECT_THAT(sign_of(care(), to_seconds(run().now())), HasSubstr("thigh"));
  EXPECT_THAT(run().status().alarms(), IsEmpty());
  EXPECT_THAT([&] { act(action::Check{CheckItem::pads, true}); },
              testing::ThrowsMessage<InputError>(HasSubstr("the generator is on")));
  act(action::Stop{}, 2);
  EXPECT_TRUE(care().complications.at(0).recognised_s);
}

TEST_F(Care, OnePadAloneGrowsHotUnderTrackAblationToo) {
  open("history.pads = 'single'");
  act(action::Anaesthetise{Anaesthesia::general});
  put_needle_in();
  act(action::Start{{"track", 60}}, 3);
  EXPECT_THAT(care().complications,
              ElementsAre(testing::Field(&Complication::kind, Kind::pad_burn)));
}

TEST_F(Care, ATrackIsNotSealedWithoutCurrent) {
  provoke({.kind = Kind::bleeding});
  act(action::Stop{});
  act(action::Fault{action::Fault::Part::pad, true}, 0, Author::instructor);
  act(action::Start{{"track", 60}});
  act(action::Advance{-45, 2}, 25);
  EXPECT_FALSE(care().complications.at(0).controlled_s);
}

TEST_F(Care, CorrectingEverythingIsNoTimeOut) {
  trial.emplace(latest_scenario_of(patient + std::string("history.platelets = 20")),
                make_backend("cpu"));
  for (const CheckItem item : check_items) act(action::Check{item, true});
  put_needle_in();
  EXPECT_DOUBLE_EQ(finish().item("checklist")->value, 0.2);
}

TEST(History, IsDrawnWithAtMostOneFaultOfEveryKind) {
  std::set<CheckItem> seen;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    for (const double chance : {0, 1}) {
      const History history = draw_history(seed, chance);
      int faults = 0;
      for (const CheckItem item : check_items) {
        EXPECT_FALSE(needs_correction(item, corrected(item, history)));
        if (!needs_correction(item, history)) continue;
        ++faults;
        seen.insert(item);
      }
      EXPECT_EQ(faults, chance);
    }
  }
  EXPECT_EQ(seen.size(), check_items.size());
}

TEST_F(Care, AnAwakePatientFlinchesAndIsInPain) {
  open("[history]");
  put_needle_in();
  EXPECT_EQ(care().felt_punctures, 1);
  act(gentle_burn, 70);
  EXPECT_EQ(care().complications.at(0).kind, Kind::pain);
  EXPECT_GT(vitals().systolic_mmhg, 140);
}

TEST_F(Care, AnaesthesiaSetsHowLongABreathIsHeld) {
  for (const auto& [kind, hold_s] : {std::pair(Anaesthesia::local, 30),
                                     {Anaesthesia::sedation, 15},
                                     {Anaesthesia::general, 120}}) {
    open();
    act(action::Anaesthetise{kind});
    act(action::Breath{true}, hold_s - 1);
    EXPECT_EQ(run().bedside().breathing().state(), Breathing::State::held);
    run().run_for(2);
    EXPECT_EQ(run().bedside().breathing().state(), Breathing::State::free);
  }
}

TEST_F(Care, AFaultMustBeFoundBeforeItIsPutRight) {
  open();
  put_needle_in();
  act(gentle_burn);
  act(action::Fault{.cause = Part::pad_plug}, 0, Author::instructor);
  EXPECT_THROW(act(action::Fault{.on = false}), InputError);
  act(action::Inspect{Part::pads});
  EXPECT_THROW(act(action::Inspect{Part::pad_plug}), InputError);
  run().run_for(3);
  act(action::Inspect{Part::pad_plug}, 3);
  EXPECT_THROW(act(action::Repair{Part::pad_plug}), InputError);  // The generator is on.
  act(action::Stop{});
  EXPECT_THROW(act(action::Repair{Part::pads}), InputError);
  EXPECT_TRUE(run().status().generator.is_pad_lifted);
  act(action::Repair{Part::pad_plug});
  EXPECT_FALSE(run().status().generator.is_pad_lifted);
}

}  // namespace
}  // namespace ablate::test
