#include <gmock/gmock.h>

#include <numbers>

#include "engine/base/error.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

std::string electrode(double x_mm, const char* model = "cooled-30") {
  return probe(model, {x_mm, 0, 15}, {x_mm, 0, -50});
}

std::string start(const std::string& switching,
                  const std::string& keys = "mode = 'power'; watts = 40") {
  return event(0, "start", fmt::format("{}; switching = '{}'", keys, switching));
}

class Bipolar : public testing::TestWithParam<std::string> {};

TEST_P(Bipolar, HasTheImpedanceOfTwoRodsAndNeedsNoPads) {
  // Rods that span the block have a field in two dimensions: R = arccosh(D / 2r) / (pi sigma L).
  Trial trial(
      latest_scenario_of("tissue.liver.sigma_s_m = 0.3\nmechanics.law = 'off'\nanatomy.block_mm = "
                         "[120, 120, 30.2]\n" +
                         electrode(-8) + electrode(8) + event(0, "lift-pad") + start("bipolar")),
      make_backend(GetParam()));
  const double expected_ohm = std::acosh(16 / 1.47) / (std::numbers::pi * 0.3 * 0.030);
  EXPECT_NEAR(measured("ohms", trial->status().probes[0].impedance_ohm.value()) / expected_ohm, 1,
              0.06);

  trial->run_for(1.3);
  const Simulation::Checkpoint halfway = trial->save();
  const Outcome first = trial.until(4);
  EXPECT_NEAR(first.status.generator.energy_j, 160, 1e-6);
  EXPECT_NEAR(first.energy_error, 0, 0.005);
  EXPECT_NEAR(trial.at({-5, 0, 0}).temperature_c(), trial.at({5, 0, 0}).temperature_c(), 0.3);
  EXPECT_GT(trial.at({0, 0, 0}).temperature_c() - body_c,
            5 * (trial.at({16, 0, 0}).temperature_c() - body_c));
  trial->restore(halfway);
  EXPECT_EQ(trial.until(4).fields->temperature_c, first.fields->temperature_c);
}

INSTANTIATE_TEST_SUITE_P(On, Bipolar, testing::Values("cpu", "vulkan"),
                         [](const auto& backend) { return backend.param; });

TEST(Electrodes, ThatAreLiveAtOnceShieldEachOther) {
  const auto warming_between = [](const char* switching) {
    Trial trial("tissue.liver.metabolic_w_m3 = 0\n" + block(100) + electrode(-10) + electrode(10) +
                start(switching));
    EXPECT_NEAR(trial.until(4).status.generator.energy_j, 160, 1e-6);
    return measured(switching, trial.at({}).temperature_c() - body_c);
  };
  EXPECT_LT(warming_between("together"), 0.2 * warming_between("timed"));
}

TEST(Electrodes, SwitchOnRollOffAndNotBefore) {
  Trial trial(block(80) + electrode(-12, "cooled-10") + electrode(12, "cooled-10") +
              start("rolloff", "mode = 'power'; watts = 60"));
  while (trial->status().generator.rolloffs == 0) {
    ASSERT_EQ(trial->status().generator.powered_probe, 0);
    trial->tick();
  }
  EXPECT_GT(measured("seconds", to_seconds(trial->now())), 1.5);
  trial->tick();
  EXPECT_EQ(trial->status().generator.powered_probe, 1);
}

TEST(Electrodes, InOneCircuitStopTogetherAndCannotStartAlone) {
  Trial trial(block(80) + electrode(-10) + electrode(10) + start("bipolar"));
  trial->apply({action::Stop{}, 1});
  EXPECT_FALSE(trial->status().is_running());
  const auto start_one = [&] {
    trial->apply({action::Start{{.watts = 50, .switching = Switching::bipolar}}, 0});
  };
  EXPECT_THAT(start_one, testing::ThrowsMessage<InputError>(HasSubstr("two or more electrodes")));

  // Alone again, an electrode has the impedance that it would have had.
  trial->apply({action::Start{{.watts = 50}}, 0});
  EXPECT_NEAR(trial.tissue_ohm() / Trial(block(80) + electrode(-10) + electrode(10)).tissue_ohm(),
              1, 1e-3);
}

TEST(Electrodes, ThatTouchShortABipolarCircuit) {
  Trial trial(block(80) + electrode(-0.8) + electrode(0.8) + start("bipolar"));
  EXPECT_THAT(trial.until(1).warnings, testing::Contains(HasSubstr("short circuit")));
}

}  // namespace
}  // namespace ablate::test
