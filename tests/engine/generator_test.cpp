#include "engine/energy/rf/generator.hpp"

#include <gtest/gtest.h>

#include "engine/base/ticks.hpp"

namespace ablate::test {
namespace {

/// A generator on dummy loads.
class GeneratorTest : public testing::Test {
 protected:
  void start(const Setting& setting, std::size_t probe = 0) {
    generator.arm(probe, setting);
    generator.start(probe, loads[probe]);
  }

  /// The watts of the last tick.
  double run(double seconds, double ohm) {
    loads[0].impedance_ohm = ohm;
    for (Tick left = to_ticks(seconds); left > 0; --left) {
      drive = generator.advance(to_seconds(now++), loads, equipment);
    }
    return readout().watts;
  }
  [[nodiscard]] GeneratorReadout readout() const {
    GeneratorReadout shown;
    generator.report(shown);
    return shown;
  }

  Equipment equipment;
  Generator generator;
  std::array<Measurement, 2> loads{{{80, 37}, {80, 37}}};
  Generator::Output drive;
  Tick now = 0;
};

TEST_F(GeneratorTest, KeepsWithinItsLimitsAndSharesPowerWithTheReturnPath) {
  start({"power", 500});
  EXPECT_DOUBLE_EQ(run(1, 80), 200);
  EXPECT_DOUBLE_EQ(drive.tissue_watts, 200 * 50 / 80.0);
  EXPECT_DOUBLE_EQ(run(1, 225), 150 * 150 / 225.0);
  EXPECT_DOUBLE_EQ(run(1, 40), 2 * 2 * 40);
  EXPECT_NEAR(readout().energy_j, 200 + 100 + 160, 1e-9);
}

TEST_F(GeneratorTest, DrivesALowImpedanceHarderUnderTheCalibratedLaws) {
  equipment.pads_ohm = 15;
  generator.set_rules(calibrated_generator);
  start({"power", 500});
  EXPECT_DOUBLE_EQ(run(1, 40), 200);
  EXPECT_DOUBLE_EQ(run(1, 25), 2.4 * 2.4 * 25);
}

TEST_F(GeneratorTest, PulsedRampsRestsAndBacksOffAfterAShortBurst) {
  start({"pulsed", 100});
  EXPECT_NEAR(run(30, 80), 50, 0.1);
  EXPECT_DOUBLE_EQ(run(40, 99), 100);
  EXPECT_EQ(run(tick_s, 101), 0);
  EXPECT_EQ(run(14.9 - tick_s, 80), 0);
  EXPECT_DOUBLE_EQ(run(5, 80), 100);
  EXPECT_EQ(run(tick_s, 101), 0);
  EXPECT_DOUBLE_EQ(run(16, 80), 90);
  EXPECT_EQ(readout().rolloffs, 2);
  EXPECT_EQ(readout().first_rolloff_s, 70);
}

TEST_F(GeneratorTest, SteppedClimbsRestsAndEndsAtTheSecondRollOff) {
  start({"stepped", 30});
  EXPECT_DOUBLE_EQ(run(29, 80), 30);
  EXPECT_DOUBLE_EQ(run(32, 239), 50);
  EXPECT_EQ(run(tick_s, 241), 0);
  EXPECT_EQ(run(29, 80), 0);
  EXPECT_DOUBLE_EQ(run(2, 80), 35);
  EXPECT_EQ(run(tick_s, 241), 0);
  EXPECT_EQ(generator.regulator(0), nullptr);
}

TEST_F(GeneratorTest, SteppedAlsoEndsAfterARestartOnDriedTissue) {
  generator.arm(0, {"stepped", 30});
  generator.start(0, {80, 37}, 60);
  for (int rolloff = 0; rolloff < 2; ++rolloff) {
    EXPECT_GT(run(40, 80), 0);
    EXPECT_EQ(run(tick_s, 200), 0);
  }
  EXPECT_EQ(generator.regulator(0), nullptr);
}

TEST_F(GeneratorTest, StopsOnItsTimerAndThenWatchesTheEndTemperature) {
  start({"power", 10, 95, 5});
  EXPECT_EQ(run(6, 80), 0);
  EXPECT_NEAR(readout().energy_j, 50, 1e-9);
  loads[0].tip_c = 71;
  run(1, 80);
  loads[0].tip_c = 60;
  run(1, 80);
  EXPECT_EQ(readout().end_temperature_c, 71);
}

TEST_F(GeneratorTest, CutsBackInEveryModeWhenTheImpedanceSoars) {
  for (const Mode& mode : Regulator::modes()) {
    loads[0].impedance_ohm = 80;
    start({std::string(mode.name), 50});
    EXPECT_GT(run(20, 80), 0) << mode.name;
    EXPECT_EQ(run(tick_s, 240), 0) << mode.name;
    EXPECT_EQ(run(14, 80), 0) << mode.name;
    EXPECT_GT(run(17, 80), 0) << mode.name;
  }
}

TEST_F(GeneratorTest, LowersThePowerOnceForEachTimeThatItHasDriedTheTissue) {
  start({"power", 100});
  run(1, 80);
  EXPECT_EQ(run(100, 300), 0);
  EXPECT_DOUBLE_EQ(run(16, 80), 70);
}

TEST_F(GeneratorTest, CutsOffOnAShortAndOnAnOpenCircuit) {
  for (const auto& [ohm, reason] :
       {std::pair(31.0, Cutoff::short_circuit), {5000.0, Cutoff::open_circuit}}) {
    loads[0].impedance_ohm = ohm;
    start({"power", 50});
    EXPECT_EQ(run(tick_s, ohm), 0);
    EXPECT_EQ(generator.regulator(0), nullptr);
    EXPECT_EQ(generator.take_cutoff(), reason);
  }
}

TEST_F(GeneratorTest, HoldsItsOutputAndItsTimerWhileAPadIsLifted) {
  start({"pulsed", 200, 95, 100});
  EXPECT_DOUBLE_EQ(run(70, 80), 200);
  equipment.is_pad_lifted = true;
  EXPECT_EQ(run(180, 80), 0);
  equipment.is_pad_lifted = false;
  EXPECT_DOUBLE_EQ(run(29, 80), 200);
  EXPECT_EQ(readout().rolloffs, 0);
}

TEST_F(GeneratorTest, TakesALiftedPadForNoRollOffWithoutAPadMonitor) {
  equipment = {.has_pad_monitor = false, .is_pad_lifted = true};
  start({"pulsed", 200});
  EXPECT_DOUBLE_EQ(run(180, 80), 150 * 150 / 130.0);
  equipment.is_pad_lifted = false;
  EXPECT_DOUBLE_EQ(run(1, 80), 200);
  EXPECT_EQ(readout().rolloffs, 0);
}

TEST_F(GeneratorTest, SwitchesProbesInTurn) {
  start({"power", 40}, 0);
  start({"power", 60}, 1);
  std::array<double, 2> energy_j{};
  for (int tick = 0; tick < 10 * ticks_per_s; ++tick) {
    const double watts = run(tick_s, 80);
    energy_j.at(*drive.probe) += watts * tick_s;
  }
  EXPECT_NEAR(energy_j[0], 5 * 40, 1e-9);
  EXPECT_NEAR(energy_j[1], 5 * 60, 1e-9);
}

}  // namespace
}  // namespace ablate::test
