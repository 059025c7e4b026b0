#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/energy/pulses/dose.hpp"
#include "engine/energy/pulses/heartbeat.hpp"
#include "engine/fields/kill.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string needle(double x_mm, double y_mm = 0, double slant_mm = 0) {
  return probe("pulse-20", {x_mm, y_mm, 10}, {x_mm + slant_mm, y_mm, -40});
}

std::string pair_at(double spacing_mm = 15) {
  return needle(-spacing_mm / 2) + needle(spacing_mm / 2);
}

std::string pulses(const std::string& keys) {
  return event(0, "pulse", "pair = [0, 1]; " + keys);
}

Outcome to_the_end(const std::string& text) {
  Trial trial(latest_scenario_of(text), make_backend("cpu"));
  while (trial->status().is_running() || trial->status().is_start_waiting) trial->run_for(1);
  return trial.until(to_seconds(trial->now()));
}

TEST(Pulses, FollowTheHeartAndRestoreToTheBit) {
  Trial trial(block(80) + pair_at() + pulses("volts = 2250; count = 34") +
              event(0.5, "pulse", "pair = [1, 0]; volts = 1500; count = 2"));
  trial->run_for(25.2);  // A solve is under way.
  const Simulation::Checkpoint halfway = trial->save();
  const Outcome first = trial.until(33);
  const std::vector<Logbook::Train>& trains = first.status.log.trains;
  ASSERT_EQ(trains.size(), 2);
  EXPECT_EQ(trains[0].given(), 34);
  EXPECT_EQ(trains[1].given(), 2);
  for (const Logbook::Train& train : trains)
    EXPECT_TRUE(is_due(to_ticks(train.at_s) - 1, heartbeat));
  EXPECT_NEAR(trains[0].geometry.spacing_mm, 15, 1e-9);
  EXPECT_GT(trains[0].amps.back(), 1.02 * trains[0].amps.front()) << "warm tissue conducts better";
  EXPECT_GT(trains[1].amps[0] / 1500, 0.99 * trains[0].amps.back() / 2250) << "its pores stay open";
  EXPECT_EQ(first.status.log.burns.size(), 2);
  EXPECT_NEAR(first.energy_error, 0, 0.005);
  trial->restore(halfway);
  const Outcome second = trial.until(33);
  EXPECT_EQ(second.fields->temperature_c, first.fields->temperature_c);
  EXPECT_EQ(second.fields->pulse_dose, first.fields->pulse_dose);
}

TEST(Pulses, KillWithoutGasOrShrinkage) {
  const Outcome outcome = to_the_end(block(80, "liver") + pair_at() +
                                     pulses("volts = 2250; count = 70; length_us = 70"));
  // Ben-David et al. measured 30 +- 4 mm through the needles, and 30 +- 6 mm along them.
  EXPECT_NEAR(measured("through", outcome.lesion.short_axis_mm), 30, 2 * 4);
  EXPECT_NEAR(measured("along", outcome.lesion.long_axis_mm), 30, 2 * 6);
  EXPECT_TRUE(outcome.fields->gas.empty());
  EXPECT_NEAR(outcome.shrunken_lesion.value().volume_ml / outcome.lesion.volume_ml, 1, 0.02);
  EXPECT_LT(outcome.debrief.heat_killed_ml, 0.05);
}

TEST(Pulses, KillLessWhenFewUnlessTheScenarioStatesTheField) {
  const auto volume_ml = [](const std::string& tissue, int count) {
    return to_the_end(tissue + block(80) + pair_at() +
                      pulses(fmt::format("volts = 2250; count = {}", count)))
        .lesion.volume_ml;
  };
  EXPECT_LT(volume_ml("", 10), 0.6 * volume_ml("", 70));
  const std::string stated = "tissue.liver.lethal_v_cm = 500\n";
  EXPECT_EQ(volume_ml(stated, 1), volume_ml(stated, 5));
}

TEST(PulseDose, AddsUpOverPulsesButNeverPassesTheirStrength) {
  const auto after = [](int count, float strength, double length_us = 90) {
    float dose = 0;
    for (int pulse = 0; pulse < count; ++pulse) dose = dose_after_pulse(dose, strength, length_us);
    return dose;
  };
  EXPECT_NEAR(after(70, 1), 1, 1e-3);
  EXPECT_NEAR(after(10, 2), 2 * std::pow(10.0 / 70, 0.3), 1e-3);
  EXPECT_FLOAT_EQ(after(1000, 0.9F), 0.9F);
  EXPECT_NEAR(after(70, 1, 10), after(14, 1), 1e-3);
}

TEST(Pulses, BurnRoundTheNeedlesWhenTooLong) {
  const Outcome outcome =
      to_the_end(block(80) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n" +
                 pair_at() + pulses("volts = 2500; count = 90; length_us = 500"));
  EXPECT_GT(measured("coagulated", outcome.debrief.heat_killed_ml), 1);
  EXPECT_FALSE(outcome.debrief.score.value().item("pulse-heat")->is_met);
  EXPECT_THAT(outcome.warnings, testing::Contains(HasSubstr("cooking")));
}

TEST(Pulses, StopOnTooMuchCurrentAndSaySo) {
  const Outcome outcome = to_the_end("tissue.liver.pulse_sigma_s_m = 1\n" + block(80) + pair_at() +
                                     pulses("volts = 3000") + pulses("volts = 500"));
  const Logbook::Train& train = outcome.status.log.trains.at(0);
  EXPECT_EQ(outcome.status.log.trains.size(), 1);
  EXPECT_EQ(train.given(), 0);
  EXPECT_GT(train.amps.at(0), max_pulse_amps);
  EXPECT_EQ(outcome.lesion.volume_ml, 0);
  EXPECT_THAT(outcome.warnings, testing::Contains(HasSubstr("too high a current")));
}

TEST(Pulses, StopIfANeedleMovesOrComesOut) {
  for (const std::string& mishap :
       {event(4, "withdraw", "by_mm = 5; probe = 1"), event(4, "remove", "probe = 1")}) {
    const Outcome outcome = to_the_end(block(80) + pair_at() + pulses("volts = 2000") + mishap);
    EXPECT_LT(outcome.status.log.trains.at(0).given(), 6);
    EXPECT_THAT(outcome.warnings, testing::Contains(HasSubstr("a needle moved")));
  }
}

TEST(PulseAdvice, NamesWhyTheTumourLives) {
  const auto advice = [](const std::string& treatment) {
    const Outcome outcome = to_the_end(
        block(80) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 12\n" + treatment);
    return outcome.debrief.score.value().item("margin")->message;
  };
  EXPECT_THAT(advice(pair_at(44) + event(0, "start", "mode = 'pulses'")),
              HasSubstr("no two needles"));
  EXPECT_THAT(advice(pair_at() + pulses("volts = 2250; count = 10")), HasSubstr("Too few pulses"));
  EXPECT_THAT(advice(pair_at(14) + pulses("volts = 700")), HasSubstr("too weak, at 500 V"));
  EXPECT_THAT(advice(needle(-7, 10) + needle(7, 10) + pulses("volts = 2250")),
              HasSubstr("No pair crossed"));
}

TEST(Pulses, WaitForBothNeedlesAndAreGivenOnce) {
  const auto insert = [](int x_mm, int speed) {
    return event(
        0, "insert",
        fmt::format(
            "model = 'pulse-15'; entry_mm = [{0}, 0, -40]; tip_mm = [{0}, 0, 8]; speed_mm_s = {1}",
            x_mm, speed));
  };
  const Outcome outcome =
      to_the_end(block(80) + insert(-7, 40) + insert(7, 20) + pulses("volts = 2000; count = 3"));
  ASSERT_EQ(outcome.status.log.trains.size(), 1);
  EXPECT_EQ(outcome.status.log.trains[0].given(), 3);
}

TEST(Pulses, AreRefusedWithTheCause) {
  const auto refusal = [](const std::string& text, const char* part) {
    EXPECT_THAT([&] { static_cast<void>(scenario_of(block(80) + text)); },
                ThrowsMessage<InputError>(HasSubstr(part)));
  };
  refusal(pair_at() + event(0, "pulse", "pair = [0, 0]; volts = 2000"), "two needles");
  refusal(pair_at() + event(0, "pulse", "pair = [0, 2]; volts = 2000"), "no probe 2");
  refusal(pair_at() + event(0, "pulse", "pair = [0, 0.5]; volts = 2000"), "whole numbers");
  refusal(pair_at() + pulses("volts = 3500"), "3000");
  refusal(needle(-7) + probe("cooled-20", {7, 0, 10}, {7, 0, -40}) + pulses("volts = 2000"),
          "an RF electrode");
  refusal(needle(0) + event(0, "start", "mode = 'pulses'"), "two or more");
  EXPECT_THAT(
      to_the_end(block(80) + pair_at(30) + event(0, "start", "mode = 'pulses'")).status.log.trains,
      testing::IsEmpty());
}

TEST(PulseScore, FaultsNeedlesThatConvergeOrLieFarApart) {
  const Score score =
      to_the_end(block(80) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n" +
                 needle(-12) + needle(12, 0, 14) + pulses("volts = 3000; count = 11"))
          .debrief.score.value();
  EXPECT_NEAR(score.item("parallel")->value, glm::degrees(std::atan(14.0 / 50)), 1e-6);
  EXPECT_FALSE(score.item("parallel")->is_met);
  EXPECT_THAT(score.item("spacing")->message,
              HasSubstr("Needles 1 and 2 were pulsed 26.7 mm apart"));
}

TEST(Pulses, SpareADuctButNotABowel) {
  const auto incidents = [](const std::string& tissue) {
    const Outcome outcome = to_the_end(
        block(80) +
        fmt::format("[[anatomy.region]]\ntissue = '{}'\nradius_mm = 2\ncentre_mm = [0, 0, 0]\n",
                    tissue) +
        pair_at() + pulses("volts = 2500; count = 70; length_us = 50"));
    EXPECT_GT(read_at(*outcome.fields, {}).find(field::pulse_dose), 1);
    return outcome.status.log.incidents;
  };
  EXPECT_THAT(incidents("bile-duct"), testing::IsEmpty());
  EXPECT_EQ(incidents("bowel").at(0).injury, Injury::electroporated);
}

}  // namespace
}  // namespace ablate::test
