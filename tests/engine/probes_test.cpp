#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "engine/energy/applicators.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr Vec3 below{0, 0, -60};

TEST(Umbrella, TinesSlideOutAlongAHalfCircle) {
  Probe umbrella = Probe::aimed(find_model(load_probe_models(), "umbrella-40"), below, {});
  EXPECT_EQ(umbrella.active_rods().size(), 1);
  for (const auto& [deployed, out_mm, ahead_mm] : {std::tuple(0.5, 10.0, 10.0), {1.0, 20.0, 0.0}}) {
    umbrella.deployed = deployed;
    const std::vector<Vec3> ends = applicator_of(umbrella, Anatomy()).thermocouples_mm;
    ASSERT_EQ(ends.size(), 12);
    for (const Vec3& end : ends) {
      EXPECT_NEAR(std::hypot(end.x, end.y), out_mm, 1e-9);
      EXPECT_NEAR(end.z, ahead_mm, 1e-9);
    }
  }
}

TEST(Umbrella, LowersItsImpedanceAsItOpens) {
  Trial trial(block(80) + probe("umbrella-30", {}));
  double wider_ohm = trial.tissue_ohm();
  for (const double fraction : {0.6, 0.25, 0.0}) {
    trial->apply({action::Deploy{fraction}});
    EXPECT_GT(trial.tissue_ohm(), 1.2 * wider_ohm);
    wider_ohm = trial.tissue_ohm();
  }
}

TEST(TemperatureMode, HoldsTheThermocouplesAtTheTarget) {
  Trial trial(block(80) + probe("umbrella-20", {}) +
              event(0, "start", "mode = 'temperature'; target_c = 80; watts = 150"));
  trial.until(120);
  for (const TraceRow& row : trial->trace()) {
    ASSERT_LT(*row.tip_c, 84);
    if (row.time_s > 60) {
      ASSERT_NEAR(*row.tip_c, 80, 1.5);
    }
  }
}

TEST(TrackMode, BurnsAllAlongTheWayOut) {
  Trial trial(block(80) + probe("cooled-10", {0.3, 0.2, 20}, below) +
              event(0, "start", "mode = 'track'") +
              event(15, "withdraw", "by_mm = 30; speed_mm_s = 0.5"));
  const Outcome outcome = trial.until(75);
  for (const double z : {15, 5, -5, -12}) {
    EXPECT_GT(measured("damage beside the track", trial.at({1.2, 0, z}).damage()),
              destroyed_damage);
  }
  EXPECT_LT(outcome.lesion.short_axis_mm, 12);
  EXPECT_NEAR(*outcome.status.probes[0].tip_c, 80, 4);
  EXPECT_NEAR(outcome.energy_error, 0, 0.005);
}

TEST(Coolant, PutsOffTheRollOff) {
  const std::string burn =
      block(60) + probe("cooled-10", {0, 0, 5}) + event(0, "start", "mode = 'pulsed'; watts = 60");
  const auto first_rolloff_s = [](const std::string& text) {
    return Trial(text).until(60).status.generator.first_rolloff_s.value_or(60);
  };
  EXPECT_GT(first_rolloff_s(burn),
            1.15 * first_rolloff_s(burn + event(0, "coolant", "on = false")));
}

TEST(TwoElectrodes, ShareTheGeneratorEqually) {
  Trial trial(block(80) + probe("cooled-20", {-10, 0, 10}, {-12, 5, -60}) +
              probe("cooled-20", {10, 0, 10}, {12, -5, -60}) +
              event(0, "start", "mode = 'power'; watts = 60"));
  const Outcome outcome = trial.until(40);
  EXPECT_NEAR(outcome.status.generator.energy_j, 2400, 1);
  EXPECT_GT(trial.at({-14, 0, 0}).temperature_c(), 45);
  EXPECT_NEAR(trial.at({-14, 0, 0}).temperature_c(), trial.at({14, 0, 0}).temperature_c(), 1);
  EXPECT_NEAR(outcome.energy_error, 0, 0.005);
}

TEST(Cryoprobe, LeavesItsLesionWhenTheIceHasThawed) {
  Trial trial(block(60) + probe("cryo-22", {0, 0, 11}) + event(0, "start", "mode = 'freeze'") +
              event(30, "stop"));
  const Outcome frozen = trial.until(30);
  EXPECT_GT(frozen.lesion.volume_ml, 0.2);
  EXPECT_GT(frozen.ice.volume_ml, 2 * frozen.lesion.volume_ml);
  const Outcome thawed = trial.until(200);
  EXPECT_EQ(thawed.ice.volume_ml, 0);
  EXPECT_NEAR(thawed.lesion.volume_ml, frozen.lesion.volume_ml, 0.02 * frozen.lesion.volume_ml);
  EXPECT_NEAR(thawed.energy_error, 0, 0.005);
}

/// (largest - smallest) / mean of the lesion's volume over ten poses.
double spread_over_poses(const std::string& model, double tip_mm, const std::string& setting) {
  std::mt19937 random(5);
  std::normal_distribution<double> normal;
  const auto any_vector = [&] { return Vec3{normal(random), normal(random), normal(random)}; };
  std::vector<double> volumes_ml;
  double sum_ml = 0;
  for (int pose = 0; pose < 10; ++pose) {
    const Vec3 axis = glm::normalize(any_vector());
    const Vec3 middle = any_vector();
    Trial trial(block(120) + probe(model, middle + tip_mm * axis, middle - 60.0 * axis) +
                event(0, "start", setting));
    sum_ml += volumes_ml.emplace_back(measured(model + " ml", trial.until(300).lesion.volume_ml));
  }
  const auto [least, most] = std::ranges::minmax(volumes_ml);
  return measured(model + " spread", (most - least) / (sum_ml / 10));
}

TEST(LongPoses, HardlyChangeANeedlesLesion) {
  EXPECT_LT(spread_over_poses("cooled-30", 15, "mode = 'power'; watts = 45"), 0.08);
}

TEST(LongPoses, HardlyChangeAnUmbrellasLesion) {
  EXPECT_LT(spread_over_poses("umbrella-30", 0, "mode = 'power'; watts = 90"), 0.08);
  EXPECT_LT(spread_over_poses("umbrella-30", 0, "mode = 'stepped'; watts = 60"), 0.08);
}

}  // namespace
}  // namespace ablate::test
