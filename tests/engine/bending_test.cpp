#include <cmath>

#include "engine/assess/complications.hpp"
#include "engine/energy/applicators.hpp"
#include "engine/imaging/ct_layers.hpp"
#include "tests/support/bedside_fixture.hpp"

namespace ablate::test {
namespace {

constexpr double stiffness_n_mm2 = 31'000;

TEST(ElasticBeam, BendsAsACantilever) {
  constexpr double length_mm = 120;
  const Vec3 force_n{0.3, -0.1, 0};
  ElasticBeam beam(stiffness_n_mm2, length_mm, 20);
  beam.clamp({});
  beam.add_load(length_mm, force_n);
  beam.solve();
  for (const double x : {33.0, 77.0, length_mm}) {
    const Vec3 exact_mm = force_n * x * x * (3 * length_mm - x) / (6 * stiffness_n_mm2);
    EXPECT_LT(glm::distance(beam.at(x).offset_mm, exact_mm), 1e-6 * glm::length(exact_mm));
  }
  EXPECT_NEAR(beam.at(length_mm).slope.x, 0.3 * length_mm * length_mm / (2 * stiffness_n_mm2),
              1e-9);
  EXPECT_LT(glm::distance(beam.force_on_clamp_n(), force_n), 1e-6);
}

/// Hetényi's solution for a load at the end of a long beam is 2 P b / k exp(-b x) cos(b x).
TEST(ElasticBeam, BendsAsABeamOnAnElasticFoundation) {
  constexpr double foundation_n_mm2 = 0.05;
  const double beta = std::pow(foundation_n_mm2 / (4 * stiffness_n_mm2), 0.25);
  ElasticBeam beam(stiffness_n_mm2, 200, 20);
  for (int mm = 0; mm < 200; ++mm) beam.add_spring(mm + 0.5, foundation_n_mm2);
  beam.add_load(0, {1, 0, 0});
  beam.solve();
  const double end_mm = 2 * beta / foundation_n_mm2;
  double worst = 0;
  for (int x = 0; x <= 150; x += 5)
    worst = std::max(worst, std::abs(beam.at(x).offset_mm.x / end_mm -
                                     std::exp(-beta * x) * std::cos(beta * x)));
  EXPECT_LT(measured("worst error, as a share of the end's deflection", worst), 0.02);
}

class InABlock : public testing::Test {
 protected:
  /// Returns a probe that has been pushed along z to that depth, from 60 mm before the middle.
  Probe pushed(const ProbeModel& model, double depth_mm, double beside_mm = 0) {
    const RestPoint entry({beside_mm, 0, -60});
    Probe probe{model, {entry, entry, {0, 0, 1}}};
    shaft.emplace(probe, scenario->problem).slide(probe, scenario->problem, depth_mm);
    return probe;
  }
  [[nodiscard]] static double drift_mm(const Probe& probe) {
    return glm::length(lateral(probe.tip_mm() - probe.entry_mm(), {0, 0, 1}));
  }
  [[nodiscard]] const ProbeModel& model(const char* name) const {
    return find_model(scenario->models, name);
  }

  SharedScenario scenario = latest_scenario_of(block(120));
  std::optional<FlexibleShaft> shaft;
};

TEST_F(InABlock, ASymmetricTipGoesStraightAndABevelDrifts) {
  EXPECT_LT(drift_mm(pushed(model("cooled-30"), 100)), 1e-6);
  const double cannula_mm =
      measured("17 G bevel over 100 mm", drift_mm(pushed(model("umbrella-30"), 100)));
  const Probe thin = pushed(fluid_needle(), 100);
  EXPECT_GT(cannula_mm, 1);
  EXPECT_GT(measured("18 G bevel over 100 mm", drift_mm(thin)), 1.5 * cannula_mm);
  EXPECT_LT(drift_mm(thin), 15);
}

TEST_F(InABlock, TwistingABevelHalfWayUndoesMuchOfItsDrift) {
  const double untwisted_mm = drift_mm(pushed(fluid_needle(), 100));
  Probe probe = pushed(fluid_needle(), 35);
  shaft.value().twist(probe, 180);
  shaft.value().slide(probe, scenario->problem, 65);
  EXPECT_LT(drift_mm(probe), 0.6 * untwisted_mm);
}

TEST_F(InABlock, LeveringTurnsAShallowTipFarMoreThanADeepOne) {
  const auto turned_deg = [&](const ProbeModel& kind, double depth_mm) {
    Probe probe = pushed(kind, depth_mm);
    shaft.value().turn_hand(probe, {std::tan(glm::radians(10.0)), 0, 1});
    EXPECT_GT(glm::length(shaft.value().force_on_hand_n()), 0);
    return glm::degrees(std::asin(probe.axis().x));
  };
  const double deep_deg = measured("at 90 mm", turned_deg(model("cooled-30"), 90));
  EXPECT_GT(measured("at 15 mm", turned_deg(model("cooled-30"), 15)), 9);
  EXPECT_LT(std::abs(deep_deg), 2);
  ProbeModel stiff = model("cooled-30");
  stiff.stiffness_n_mm2 = 1e6;
  EXPECT_GT(turned_deg(stiff, 90), 5);
}

TEST_F(InABlock, ANeedleComesOutAlongItsTrack) {
  const Vec3 halfway_mm = pushed(fluid_needle(), 50).tip_mm();
  Probe probe = pushed(fluid_needle(), 100);
  shaft.value().slide(probe, scenario->problem, -50);
  EXPECT_LT(glm::distance(probe.tip_mm(), halfway_mm), 1.5);
}

TEST_F(InABlock, AStiffTumourTurnsAsideATipThatMeetsItsEdge) {
  auto with_tumour = std::make_shared<Scenario>(*scenario);
  with_tumour->problem.anatomy.regions.push_back(
      {tissue_id(scenario->problem.tissues, Role::tumour),
       std::make_shared<SphereShape>(Vec3(), 10)});
  scenario = with_tumour;
  EXPECT_LT(drift_mm(pushed(model("cooled-30"), 75)), 0.01);
  const double outward_mm =
      measured("deflection", pushed(model("cooled-30"), 75, 7).tip_mm().x - 7);
  EXPECT_GT(outward_mm, 0.3);
  EXPECT_LT(outward_mm, 4);
}

class Bending : public BedsideTest {
 protected:
  /// Returns the depth at which the line enters the liver.
  [[nodiscard]] double capsule_depth_mm() const {
    return find_crossing(0, 50, [&](double mm) { return anatomy().organ->contains(line.at(mm)); });
  }
  [[nodiscard]] double greatest_strain(double seconds) {
    double greatest = 0;
    for (Tick left = to_ticks(seconds); left > 0; --left) {
      bedside.tick();
      greatest = std::max(greatest, held().capsule_strain);
    }
    return greatest;
  }
};

TEST_F(Bending, ARibStopsASquareTipAndTurnsAGlancingOne) {
  const Vec3 rib_mm =
      std::ranges::max(anatomy().body.ribs.at(9), {}, [](const Rod& rod) { return rod.to.x; }).to;
  int stopped = 0;
  int turned = 0;
  for (int step = 0; step <= 16; ++step) {
    bedside = Bedside(scenario);
    hold_breath();
    hold_on_line(rib_mm + Vec3(0, 0, 0.5 * step), {-1, 0, 0});
    move_to_depth(line.origin.x - rib_mm.x + 15);
    EXPECT_EQ(has(Injury::struck), held().bone_mm || held().glanced_mm);
    if (held().bone_mm) {
      ++stopped;
    } else if (held().glanced_mm) {
      ++turned;
      EXPECT_GT(held().probe.tip_mm().z, line.origin.z + 0.1);
    }
  }
  EXPECT_GE(measured("stopped", stopped), 5);
  EXPECT_GE(measured("turned", turned), 1);
  EXPECT_LT(stopped + turned, 17);
}

TEST_F(Bending, QuietBreathingSwingsTheHubAndLeavesTheCapsuleWhole) {
  for (const bool is_in : {false, true}) {
    bedside = Bedside(scenario);
    hold_breath(is_in);
    hold_on_line(tip_mm, axis());
    move_to_depth(75);
    const Probe placed = held().probe;
    const auto hub_mm = [&] {
      return on_table(held().probe, held().caught, bedside.motion()).path.behind_tip(200).mm;
    };
    const Vec3 held_hub_mm = hub_mm();
    wait(1);
    give(action::Breath{false});
    wait(2);
    EXPECT_GT(measured("swing of the hub", glm::distance(hub_mm(), held_hub_mm)), 10);
    const double strain = measured("strain", greatest_strain(120));
    EXPECT_GT(strain, 0.3);
    EXPECT_LT(strain, 0.8);
    EXPECT_EQ(held().probe, placed);
  }
}

TEST_F(Bending, PushingOnWhileThePatientBreathesTearsTheCapsule) {
  hold_breath();
  hold_on_line(tip_mm, axis());
  move_to_depth(capsule_depth_mm() + 12);
  give(action::Breath{false});
  wait(1.8);
  move_to_depth(held().depth_mm() + 2);
  EXPECT_FALSE(has(Injury::torn)) << "a nudge does no harm";
  const double from_mm = held().depth_mm();
  for (int step = 1; step <= 125; ++step) {
    give(action::Pose{needle_model, line.at(from_mm + 0.4 * step), line.direction});
    bedside.tick();
  }
  ASSERT_TRUE(has(Injury::torn));
  EXPECT_THAT(incident_text(bedside.log().incidents.back(), scenario->problem.tissues),
              testing::StartsWith("liver's capsule was torn"));
  EXPECT_FALSE(complications(bedside.log(), scenario->problem.tissues, 100).bleeds.empty());
}

TEST_F(Bending, ATipThatIsLeftJustUnderTheCapsuleTearsIt) {
  hold_breath();
  hold_on_line(tip_mm, axis());
  move_to_depth(capsule_depth_mm() + 5);
  EXPECT_LT(greatest_strain(5), 0.1);
  give(action::Breath{false});
  wait(20);
  EXPECT_TRUE(has(Injury::torn));
}

TEST_F(Bending, HardLeveringOrDraggingOpenTinesTearsTheLiver) {
  hold_breath();
  hold_on_line(tip_mm, axis(), "umbrella-30");
  move_to_depth(60);
  const Bedside placed = bedside;
  give(action::Lever{{0, 0, 1}, 12});
  wait(5);
  EXPECT_FALSE(has(Injury::torn));
  give(action::Lever{{0, 0, 1}, 12});
  wait(3);
  EXPECT_TRUE(has(Injury::torn));

  bedside = placed;
  give(action::Deploy{});
  move_to_depth(50);
  wait(1);
  EXPECT_TRUE(held().is_bound);
  EXPECT_FALSE(has(Injury::torn));
  move_to_depth(20);
  wait(1);
  EXPECT_TRUE(has(Injury::torn));
}

TEST_F(Bending, TheCtAndThePhysicsSeeTheBentPath) {
  hold_breath();
  hold_on_line(tip_mm, axis());
  move_to_depth(78);
  const Probe straight = held().probe;
  give(action::Lever{{0, 0, 1}, 20});
  const Probe& bent = held().probe;
  EXPECT_GT(measured("swept", bedside.log().swept_mm2), 50);
  EXPECT_GT(
      measured("electrode's move", glm::distance(applicator_of(bent, anatomy()).rods.at(0).from,
                                                 straight.active_rods().at(0).from)),
      1);

  const SharedShape metal =
      ct_layers({.scenario = scenario, .probes = {bent}}, nullptr).back().shape;
  const Vec3 middle_mm = bent.path.behind_tip(50).mm;
  EXPECT_GT(measured("sag", Rod{bent.entry_mm(), bent.tip_mm()}.distance(middle_mm)), 1.3);
  for (int back_mm = 1; back_mm < 200; back_mm += 7)
    EXPECT_GT(metal->level(bent.path.behind_tip(back_mm).mm), 1) << back_mm;
  EXPECT_FALSE(metal->contains(bent.tip_mm() - 75.0 * bent.axis()));
}

}  // namespace
}  // namespace ablate::test
