// What keeps temperatures, energy and needles within what is possible in a patient.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/needle/track_guard.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

constexpr const char* patient =
    "mechanics.law = 'off'\nanatomy = { patient = 'adult', seed = 3 }\n";
constexpr Vec3 entry_mm{144, 70.8, -13.5};
constexpr Vec3 tip_mm{90.5, 21.3, 9.5};

/// Returns the highest temperature at any tick.
double hottest_c(Trial& trial, double seconds) {
  double hottest = 0;
  while (trial->now() < to_ticks(seconds)) {
    trial->tick();
    hottest =
        std::max<double>(hottest, std::ranges::max(trial->solvers().tissue_fields().temperature_c));
  }
  return hottest;
}

std::string uncooled(const std::string& mode) {
  return event(0, "coolant", "on = false") +
         event(0, "start", fmt::format("mode = '{}'; watts = 200", mode));
}

TEST(FullPower, NeverCharsBileOrLiver) {
  for (const std::string tissue : {"gallbladder", "liver"}) {
    for (const std::string mode : {"power", "temperature", "stepped"}) {
      Trial trial(block(30) + "tissue = '" + tissue + "'\n" + probe("cooled-10", {0, 0, 5}) +
                  uncooled(mode));
      EXPECT_LT(measured(fmt::format("{} in {}", mode, tissue), hottest_c(trial, 20)), 150);
    }
  }
}

TEST(FullPower, NeverCharsBesideAGroundedFace) {
  for (const double x_mm : {14.2, 13.9, 13.85, 13.7, 13.0}) {
    Trial trial(block(30) + probe("cooled-20", {x_mm, 0, 10}, {x_mm, 0, -20}) + uncooled("power"));
    EXPECT_LT(measured(fmt::format("at {}", x_mm), hottest_c(trial, 20)), 150);
  }
}

TEST(FullPower, NeverCharsWhenItIsStartedAgainOnDriedTissue) {
  Trial trial(block(30) + "tissue = 'gallbladder'\n" + probe("cooled-10", {0, 0, 5}) +
              uncooled("power"));
  double hottest = 0;
  for (int second = 1; second <= 20; ++second) {
    hottest = std::max(hottest, hottest_c(trial, second));
    trial->apply({action::Start{{"power", 200}}});
  }
  EXPECT_LT(measured("hottest", hottest), 150);
}

TEST(Ice, ConductsNoCurrent) {
  Trial trial("start_c = -30\n" + block(30) + probe("cooled-10", {0, 0, 5}) +
              event(0, "start", "mode = 'power'; watts = 50"));
  const Outcome outcome = trial.until(1);
  EXPECT_EQ(outcome.status.generator.energy_j, 0);
  EXPECT_THAT(outcome.warnings, testing::ElementsAre(HasSubstr("too high an impedance")));
}

TEST(ClampedLiver, MakesNoHeat) {
  Trial trial(block(10) + "cells = [2, 2, 2]\n" + event(0, "clamp"));
  EXPECT_NEAR(trial.until(600).peak_c, 37, 0.01);
}

TEST(CloseNeedles, ConserveEnergyAtAnyGap) {
  for (const double apart_mm : {1.47, 1.7, 2.5, 5.0}) {
    Trial trial(block(30) + probe("cooled-20", {0, 0, 10}, {0, 0, -20}) +
                probe("cooled-20", {apart_mm, 0, 10}, {apart_mm, 0, -20}) +
                event(0, "start", "mode = 'power'; watts = 60"));
    EXPECT_LT(hottest_c(trial, 6), 150) << apart_mm;
    EXPECT_NEAR(trial.until(6).energy_error, 0, 5e-4) << apart_mm;
  }
}

TEST(Needles, CannotBeWrittenIntoOnePlace) {
  const std::string first = block(60) + probe("cooled-20", {0, 0, 10}, {0, 0, -30});
  EXPECT_THAT(
      [&] { static_cast<void>(scenario_of(first + probe("cooled-20", {1, 0, 10}, {1, 0, -30}))); },
      testing::ThrowsMessage<InputError>(HasSubstr("runs through probe 0")));
  const std::string crossing =
      event(0, "insert", "model = 'cooled-10'; entry_mm = [-30, 0, -20]; tip_mm = [25, 0, -20]");
  EXPECT_NO_THROW(static_cast<void>(scenario_of(first + crossing)));
  EXPECT_THAT([&] { static_cast<void>(latest_scenario_of(first + crossing)); },
              testing::ThrowsMessage<InputError>(HasSubstr("probe 1 runs into probe 0")));
}

TEST(Needles, StopWhereTheyMeet) {
  Trial trial(latest_scenario_of(block(60) + probe("cooled-20", {0, 0, 10}, {0, 0, -30})),
              make_backend("cpu"));
  trial->apply({action::Insert{"cooled-10", {-30, 0, -20}, {25, 0, -20}, 0, 100}});
  trial->run_for(1);
  const ProbeStatus second = trial->status().probes.at(1);
  EXPECT_TRUE(second.is_on_needle);
  EXPECT_NEAR(second.probe.tip_mm().x, -second.probe.model.radius_mm, 0.1);
}

TEST(ExposedElectrode, WarnsBurnsTheSkinAndHeatsNoAir) {
  const Vec3 axis = glm::normalize(tip_mm - entry_mm);
  for (const auto parse : {scenario_of, latest_scenario_of}) {
    const Vec3 skin_mm = parse(patient)->problem.anatomy.body.skin_along({tip_mm, axis}).value();
    Trial trial(parse(patient + probe("cooled-30", skin_mm + 15.0 * axis, entry_mm - 50.0 * axis) +
                      uncooled("power")),
                make_backend("cpu"));
    const Outcome outcome = trial.until(20);
    EXPECT_THAT(outcome.warnings, testing::Contains(HasSubstr("exposed at the skin")));
    EXPECT_NEAR(trial.at(skin_mm - 4.0 * axis + 1.5 * perpendicular(axis)).temperature_c(), 37,
                0.01);
    EXPECT_GT(outcome.status.log.wall_destroyed_ml, 0);
    EXPECT_NEAR(outcome.energy_error, 0, 0.005);
  }
}

TEST(TrackAblation, EndsWhenTheElectrodeLeavesTheLiver) {
  Trial trial(latest_scenario_of(patient + probe("cooled-30", tip_mm, entry_mm) +
                                 event(0, "start", "mode = 'track'") +
                                 event(5, "withdraw", "by_mm = 50; speed_mm_s = 1")),
              make_backend("cpu"));
  const double track_mm =
      track_length_mm(trial->status().probes.at(0).probe, trial->scenario()->problem.anatomy);
  const Logbook log = trial.until(25).status.log;
  ASSERT_EQ(log.cutoffs.size(), 1);
  EXPECT_NEAR(log.cutoffs[0].at_s - 5, track_mm + 1.5, 1);
  EXPECT_EQ(log.wall_destroyed_ml, 0);
}

TEST(Trainee, CannotPullOutALiveElectrodeOrOpenTines) {
  Trial trial(latest_scenario_of(patient + probe("umbrella-20", tip_mm, entry_mm) +
                                 event(0, "start", "mode = 'stepped'")),
              make_backend("cpu"));
  const auto remove = [&] { trial->apply({action::Remove{}}); };
  EXPECT_THAT(remove, testing::ThrowsMessage<InputError>(HasSubstr("stop it before")));
  trial->apply({action::Stop{}});
  EXPECT_THAT(remove, testing::ThrowsMessage<InputError>(HasSubstr("pull them in")));
  trial->apply({action::Deploy{0}});
  EXPECT_NO_THROW(remove());
}

TEST(Dextrose, PartsTheLiverFromTheWallInFormatTwoOnly) {
  const auto fluid_mm = [](const SharedScenario& scenario) {
    const Vec3 axis = glm::normalize(tip_mm - entry_mm);
    const Ray outward{tip_mm, -axis};
    const Shape& liver = *scenario->problem.anatomy.organ;
    const double capsule_mm =
        find_crossing(70, 0, [&](double t) { return liver.contains(outward.at(t)); });
    const Problem problem =
        after_injection(*scenario, {RestPoint(outward.at(capsule_mm)), 120})->problem;
    int count = 0;
    for (int mm = 0; mm < 90; ++mm)
      count +=
          problem.tissues[problem.anatomy.tissue_at(outward.at(mm))].role == Role::injected_fluid
              ? 1
              : 0;
    return count;
  };
  EXPECT_GE(measured("format 2", fluid_mm(latest_scenario_of(patient))),
            measured("format 1", fluid_mm(scenario_of(patient))) + 6);
}

}  // namespace
}  // namespace ablate::test
