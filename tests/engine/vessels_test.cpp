#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "engine/base/text.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

std::string tube(const Vec3& from, const Vec3& to, double radius_mm, const std::string& more = "") {
  return fmt::format("[[anatomy.vessel]]\nfrom_mm = {}\nto_mm = {}\nradius_mm = {}\n{}\n",
                     to_text(from), to_text(to), radius_mm, more);
}

TEST(BloodFlow, SplitsByPoiseuilleAndStopsOnlyTheInflowWhenClamped) {
  const SharedScenario scenario =
      scenario_of(block(80) + tube({-30, 0, 0}, {}, 3, "speed_m_s = 0.1") +
                  tube({}, {0, 20, 0}, 2) + tube({0, -10, 0}, {}, 1) +
                  tube({0, 0, 20}, {20, 0, 20}, 2, "speed_m_s = 0.1\ntissue = 'hepatic-vein'"));
  BloodFlow blood(scenario->problem);
  const double root_m3_s = 0.1 * std::numbers::pi * 9e-6;
  EXPECT_NEAR(blood.flow_m3_s(0), root_m3_s, 1e-15);
  EXPECT_NEAR(blood.flow_m3_s(1) + blood.flow_m3_s(2), root_m3_s, 1e-15);
  EXPECT_NEAR(blood.flow_m3_s(1) / blood.flow_m3_s(2), (16 / 20.0) / (1 / 10.0), 1e-9);
  blood.clamp(true);
  EXPECT_EQ(blood.flow_m3_s(1), 0);
  EXPECT_GT(blood.flow_m3_s(3), 0);
}

TEST(BloodFlow, WarmsOnItsWayAndGainsWhatTheTissueLoses) {
  Trial trial("start_c = 42\n" + block(24) +
              tube({-12, 0.2, 0.1}, {12, 0.2, 0.1}, 1, "speed_m_s = 0.005") +
              "[tissue.liver]\nperfusion_kg_m3_s = 0\nmetabolic_w_m3 = 0");
  trial->run_for(60);  // The blood has just been carried on.
  const BloodFlow& blood = trial->solvers().host().blood;
  const double lost_j = -trial->solvers().ledger().stored_j;
  EXPECT_GT(lost_j, 5);
  EXPECT_NEAR(blood.carried_off_j() + blood.held_j(), lost_j, 1e-3 * lost_j);
  EXPECT_TRUE(std::ranges::is_sorted(blood.stretches(), {}, &BloodFlow::Stretch::temperature_c));
  EXPECT_GT(blood.stretches().back().temperature_c, 38.5);
  EXPECT_LT(trial.at({-9, 2, 0}).temperature_c(), trial.at({9, 2, 0}).temperature_c() - 0.3);
}

TEST(BloodFlow, StopsInASmallTubeWhoseWallIsDestroyed) {
  Trial trial(block(30) + tube({-15, 4, 0}, {15, 4, 0}, 0.5, "speed_m_s = 0.005") +
              tube({-15, -5, 0}, {15, -5, 0}, 2, "speed_m_s = 0.2") +
              "[[source]]\ncentre_mm = [0, 0, 0]\nradius_mm = 9\nwatts_m3 = 5e6");
  const Outcome outcome = trial.until(60);
  const BloodFlow& blood = trial->solvers().host().blood;
  EXPECT_EQ(blood.flow_m3_s(0), 0);
  EXPECT_GT(blood.flow_m3_s(1), 0);
  EXPECT_NEAR(outcome.energy_error, 0, 0.005);
}

/// A pulsed 12-minute burn with a vein alongside, their axes 8 mm apart.
std::string burn_beside(double width_mm, double speed_m_s) {
  return block(120) +
         tube({8, 1, -60}, {8, 1, 60}, width_mm / 2, fmt::format("speed_m_s = {}", speed_m_s)) +
         probe("cooled-30", {0, 1, 15}, {0, 1, -60}) +
         event(0, "start", "mode = 'pulsed'; watts = 200");
}

/// Of the tissue's nodes within 0.6 mm of that vein's wall, level with the needle's middle 20 mm.
double living_share_at_wall(const FieldSet& fields, double width_mm) {
  double nodes = 0;
  double living = 0;
  for (std::size_t node = 0; node < fields.damage.size(); ++node) {
    const Vec3 off = fields.mesh->nodes_mm[node] - Vec3(8, 1, 0);
    if (fields.is_fluid[node] || std::abs(off.z) > 10) continue;
    if (std::hypot(off.x, off.y) > width_mm / 2 + 0.6) continue;
    ++nodes;
    if (fields.damage[node] < destroyed_damage) ++living;
  }
  return measured(fmt::format("alive at the {} mm wall", width_mm), living / nodes);
}

TEST(LongHeatSink, ALargeVeinKeepsTissueAliveAtItsWallAndSparesMoreThanASmallOne) {
  const Outcome large = Trial(burn_beside(5, 0.15)).until(720);
  const Outcome small = Trial(burn_beside(1, 0.02)).until(720);
  EXPECT_LT(measured("lesion beside 5 mm, ml", large.lesion.volume_ml),
            0.9 * measured("lesion beside 1 mm, ml", small.lesion.volume_ml));
  EXPECT_GT(living_share_at_wall(*large.fields, 5), 1.0 / 3);  // The side away from the needle.
  EXPECT_EQ(living_share_at_wall(*small.fields, 1), 0);
}

TEST(LongHeatSink, ClampingEnlargesTheLesion) {
  const std::string burn = burn_beside(5, 0.15);
  const double flowing_ml = measured("flowing, ml", Trial(burn).until(720).lesion.volume_ml);
  const double clamped_ml =
      measured("clamped, ml", Trial(burn + event(0, "clamp")).until(720).lesion.volume_ml);
  EXPECT_GT(clamped_ml, 1.5 * flowing_ml);
}

}  // namespace
}  // namespace ablate::test
