#include <gtest/gtest.h>

#include <algorithm>

#include "engine/assess/stress_difference.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

TEST(StressTensor, KnowsItsInvariantsInAnyFrame) {
  const StressTensor pull{{50, 50, 0}, {50, 0, 0}};  // 100 Pa along a diagonal.
  EXPECT_NEAR(pull.von_mises(), 100, 1e-3);
  EXPECT_NEAR(pull.pressure(), -100 / 3.0, 1e-3);
  EXPECT_NEAR(pull.greatest_shear(), 50, 0.05);
  EXPECT_NEAR((StressTensor{{}, {0, 30, 0}}.greatest_shear()), 30, 1e-3);
}

TEST(Stress, HasNoCheckerboardWhenNearlyIncompressible) {
  Trial trial("mechanics.shrinkage = false\nmechanics.relaxation = false\n" + block(60, "linear") +
              "[tissue.liver]\npoisson = 0.499\n[[source]]\ncentre_mm = [0, 0, 0]\nradius_mm = "
              "8\nwatts_m3 = 5e5");
  trial.until(30);
  // Round a heated ball, pressure is 2 E alpha / (3 (1 - nu)) times the rise, plus a constant.
  const double pa_per_k = 2 * 152.5e3 * 1e-4 / (3 * 0.501);
  const auto rest_pa = [&](const Vec3& point) {
    const Reading reading = trial.at(point);
    return reading.mechanics.stress_pa.pressure() - pa_per_k * (reading.temperature_c() - body_c);
  };
  const double peak_pa = pa_per_k * (trial.at({}).temperature_c() - body_c);
  for (int step = 0; step < 200; ++step) {
    const Vec3 point =
        0.07 * step * glm::normalize(Vec3(std::cos(step), std::sin(step), std::cos(2.3 * step)));
    ASSERT_NEAR(rest_pa(point), rest_pa({20, 0, 0}), 0.1 * peak_pa);
  }
}

TEST(Stress, StaysNearAConvergedSolveWhileLive) {
  Trial trial(block(70, "thermal") + probe("cooled-20", {0, 0, 10}) +
              event(0, "start", "mode = 'pulsed'"));
  for (int sample = 0; sample < 6; ++sample) {
    trial->run_for(10);
    const auto live = trial->solvers().fields();
    Simulation::Checkpoint here = trial->save();
    trial->settle();
    EXPECT_LT(von_mises_difference(*live, *trial->solvers().fields(), 10), 0.05);
    trial->restore(std::move(here));
  }
}

TEST(Stress, SaysSoWhenItHasNotConverged) {
  // A needle pushes a block that nothing holds: there is no equilibrium.
  Trial trial(block(40, "linear") + "[[boundary]]\nwhere = 'all'\nfree = true\n" +
              probe("cooled-10", {}) + event(0, "advance", "by_mm = 10; speed_mm_s = 5"));
  trial->run_for(1.6);
  EXPECT_TRUE(trial->status().is_stress_lagging);
}

TEST(Needle, TentsTheLiverThenCutsAndPushesATumourBeforeEnteringIt) {
  const std::string region = "[[anatomy.region]]\ntissue = ";
  Trial trial(
      block(80, "thermal") + "tissue = 'body'\n" + region +
      "'liver'\nmin_mm = [-40, -40, -20]\nmax_mm = [40, 40, 40]\n" + region +
      "'tumour'\ncentre_mm = [0, 0, 15]\nradius_mm = 8\n" +
      event(0, "insert",
            "model = 'cooled-10'; entry_mm = [0, 0, -42]; tip_mm = [0, 0, 18]; speed_mm_s = 10"));
  // At each place, the last state before the tip gets past it.
  const auto arriving_at = [&](double z_mm) {
    std::pair<ProbeStatus, double> seen;
    while (trial->status().probes[0].probe.tip_mm().z < z_mm) {
      seen = {trial->status().probes[0], trial.at({0, 0, z_mm}).mechanics.displacement_mm.z};
      trial->tick();
    }
    return seen;
  };
  const auto [at_capsule, capsule_moved_mm] = arriving_at(-19.95);
  const auto [inside, inside_moved_mm] = arriving_at(-14);
  const auto [at_tumour, tumour_moved_mm] = arriving_at(7.05);
  EXPECT_GT(measured("tenting, mm", at_capsule.tenting_mm), 2);
  EXPECT_GT(measured("capsule moved, mm", capsule_moved_mm), 0.3);
  EXPECT_GT(measured("puncture, N", at_capsule.force_n),
            2 * measured("cutting, N", inside.force_n));
  EXPECT_GT(at_tumour.force_n, 2 * inside.force_n);
  EXPECT_GT(measured("tumour moved, mm", tumour_moved_mm), 0.1);

  trial->run_for(10);
  EXPECT_NEAR(trial->status().probes[0].force_n, 0, 0.01);
  trial->apply({action::Advance{-20, 10}});
  trial->run_for(1);
  EXPECT_LT(trial->trace().back().force_n, -0.2);
  EXPECT_LT(trial.at({0, 0, -5}).mechanics.displacement_mm.z, -0.02);
}

TEST(ThesisExperiment, RanksTheLawsByTheirStiffness) {
  const auto peak_pa = [](const std::string& law) {
    Trial trial(open_case("thesis-" + law), make_backend("cpu"));
    const Outcome outcome = trial.until(2);
    EXPECT_EQ(outcome.fields->mesh->nodes_mm.size(), 11 * 11 * 9);
    return measured(law + ", Pa", outcome.sensors.at(0).mechanics.stress_pa.pressure());
  };
  const double linear = peak_pa("linear");
  const double nonlinear = peak_pa("nonlinear");
  EXPECT_NEAR(nonlinear / linear, 107.5 / 152.5, 0.01);
  const double thermal = peak_pa("thermal");
  EXPECT_GT(thermal / linear, 52.5 / 152.5);
  EXPECT_LT(thermal, nonlinear);
}

}  // namespace
}  // namespace ablate::test
