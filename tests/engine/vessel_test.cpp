// The vessel close-up: its solvers on known answers, its lessons, and what it refuses.
#include <gmock/gmock.h>

#include "bench/proofs/vessel_proofs.hpp"
#include "engine/flow/film.hpp"
#include "engine/io/scenario/flow_file.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

flow::FlowCase tube(const std::string& keys, const std::string& top = "") {
  return parse_flow_case("format = 2\n" + top + "\n[flow]\n" + keys, "tube.toml");
}

flow::FlowCase lesson(const std::string& name, const LessonVessel& vessel = {}) {
  const CaseSource source = lesson_source("vessel-" + name, vessel);
  return parse_flow_case(source.text, source.file);
}

struct Ending {
  flow::Summary summary;
  flow::Frame frame;
  std::vector<flow::Reading> trace;

  [[nodiscard]] double living_mm() const { return frame.reading.living_mm.value_or(-1); }
};

Ending solved(const flow::FlowCase& vessel) {
  flow::VesselRun run(vessel);
  while (!run.is_over()) run.advance();
  EXPECT_NEAR(run.time_s(), vessel.duration_s, 1e-6);
  return {run.summary(), run.frame(), run.trace()};
}

std::string refusal_of(const std::string& keys, const std::string& top = "") {
  try {
    solved(tube(keys, top));
  } catch (const InputError& error) {
    return error.what();
  }
  return "none";
}

TEST(VesselProof, CavityHasGhiasVelocities) {
  for (const int reynolds : {100, 1000})
    EXPECT_LT(proof::driven_cavity(32, reynolds).at("velocity"), 0.03);
}

TEST(VesselProof, TubeHasItsNusseltNumberAndPressureDrop) {
  const proof::Errors found = proof::developed_tube(1);
  EXPECT_NEAR(found.at("nusselt"), 3.657, 0.02 * 3.657);
  EXPECT_GT(proof::observed_order(proof::developed_tube(0.5).at("pressure"), found.at("pressure")),
            1.7);
}

TEST(VesselProof, StepsAreOfSecondOrder) {
  EXPECT_NEAR(proof::observed_order(proof::pulsing_tube(4).at("velocity"),
                                    proof::pulsing_tube(8).at("velocity")),
              2, 0.2);
}

TEST(VesselProof, UpwindingIsExactAtTheNodesAndGalerkinIsNot) {
  for (const double peclet : {0.5, 5.0, 50.0})
    EXPECT_LT(proof::advected_layer(peclet, true).at("temperature"), 1e-10);
  EXPECT_GT(proof::advected_layer(5, false).at("temperature"), 0.3);
}

TEST(VesselProof, BarIsExactWhereverItsBorderCutsACell) {
  for (const double share : {0.0, 1e-12, 1e-5, 0.37, 1 - 1e-5})
    EXPECT_LT(proof::cut_bar(share).at("temperature"), 1e-8) << share;
}

TEST(VesselProof, PulseWaveHasTheSpeedOfMoensAndKorteweg) {
  const proof::Errors wave = proof::pulse_wave(300);
  EXPECT_NEAR(wave.at("speed") / wave.at("expected"), 1, 0.15);
}

TEST(VesselProof, MovingWallKeepsMass) {
  const proof::Errors found = proof::swelling_tube(20);
  EXPECT_GT(found.at("swelling"), 0.2);
  EXPECT_LT(found.at("blood"), 1e-4);
  EXPECT_LT(found.at("wall"), 1e-4);
}

TEST(VesselProof, LiveFilmIsWithinFifteenPercent) {
  for (const auto& [width_mm, speed_m_s] : {std::pair{1.0, 0.02}, {5.0, 0.12}, {10.0, 0.2}}) {
    const proof::Errors film = proof::wall_film(width_mm, speed_m_s, 0);
    EXPECT_NEAR(film.at("live") / film.at("resolved"), 1, 0.15);
  }
}

TEST(VesselRun, HasGraetzsOutletAndWomersleysSwing) {
  const flow::Summary heated =
      solved(
          tube("radius_mm = 1.5\nlength_mm = 30\nspeed_m_s = 0.05\nwall_c = 60", "duration_s = 20"))
          .summary;
  EXPECT_NEAR(heated.outlet_c, 42.403, 0.1);
  const flow::Summary pulsing =
      solved(tube("radius_mm = 2.5\nlength_mm = 50\nspeed_m_s = 0.1\npulse_share = 0.5")).summary;
  EXPECT_NEAR(pulsing.pressure_drop_pa, 22.4, 0.4);
  EXPECT_NEAR(pulsing.pressure_swing_pa, 28.671, 0.5);
}

TEST(VesselRun, HasTheDropOfASlitWhenItIsPlanar) {
  const flow::Summary slit =
      solved(tube("radius_mm = 1\nlength_mm = 20\nspeed_m_s = 0.05\ngeometry = 'planar'")).summary;
  EXPECT_NEAR(slit.pressure_drop_pa, 3 * 3.5e-3 * 0.05 * 0.02 / 1e-6, 0.1);
}

TEST(VesselRun, GivesOneHeatWhetherTheWallCutsTheMeshOrFollowsIt) {
  flow::FlowCase vessel = lesson("cool-layer");
  const Ending cut = solved(vessel);
  vessel.wall = {.young_kpa = 1e4, .thickness_mm = 0.5};
  const Ending fitted = solved(vessel);
  EXPECT_GT(cut.frame.mesh.size(), cut.frame.mesh.columns * cut.frame.mesh.rows);
  EXPECT_NEAR(cut.frame.reading.wall_c, fitted.frame.reading.wall_c, 0.3);
  EXPECT_NEAR(cut.living_mm(), fitted.living_mm(), 0.08);
}

TEST(VesselLesson, CoolLayerThinsWithTheFlowAndTheWidth) {
  const double usual_mm = solved(lesson("cool-layer")).living_mm();
  EXPECT_GT(usual_mm, 0.5);
  EXPECT_LT(solved(lesson("cool-layer", {.speed_m_s = 0.01})).living_mm(), 0.6 * usual_mm);
  EXPECT_LT(solved(lesson("cool-layer", {.width_mm = 1, .speed_m_s = 0.02})).living_mm(),
            0.1 * usual_mm);
}

TEST(VesselLesson, PulseSwellsTheWallAndLeavesItsTemperature) {
  flow::FlowCase vessel = lesson("pulse");
  vessel.duration_s = 1 / vessel.pulse_hz;
  const std::vector<flow::Reading> trace = solved(vessel).trace;
  const auto range_of = [&](double flow::Reading::* member) {
    const auto [least, most] = std::ranges::minmax(trace, {}, member);
    return most.*member - least.*member;
  };
  EXPECT_GT(range_of(&flow::Reading::width_mm), 0.5);
  EXPECT_LT(range_of(&flow::Reading::wall_c), 1);
}

TEST(VesselLesson, ClampStopsTheBloodAndTheLayerDies) {
  const Ending clamped = solved(lesson("clamp"));
  EXPECT_GT(clamped.trace.front().living_mm, 1);
  EXPECT_LT(clamped.frame.reading.inlet_m_s, 0.02 * clamped.trace.front().inlet_m_s);
  EXPECT_EQ(clamped.living_mm(), 0);
}

TEST(VesselRun, SaysWhereTheMeshStoppedAClamp) {
  flow::FlowCase vessel = lesson("clamp");
  vessel.clamp = {.closes = 1, .at_s = 0, .span_s = 1};
  vessel.fineness = 0.5;
  EXPECT_THAT(solved(vessel).summary.warnings,
              testing::Contains(HasSubstr("as far as the mesh allows")));
}

TEST(VesselRun, FollowsASoftWallUntilItRests) {
  const Ending swollen = solved(tube(
      "radius_mm = 1\nlength_mm = 60\nspeed_m_s = 0.2\nfineness = 0.5\n[flow.wall]\nyoung_kpa = 20",
      "duration_s = 2"));
  EXPECT_GT(swollen.frame.reading.width_mm, 2.05);
  EXPECT_NEAR(swollen.frame.reading.outlet_m_s, 0.2, 0.001);
}

TEST(VesselRun, GivesNoFilmWhileTheBloodIsStillWarming) {
  const flow::Summary early =
      solved(
          tube("radius_mm = 2\nlength_mm = 40\nspeed_m_s = 0.005\nwall_c = 60", "duration_s = 2"))
          .summary;
  EXPECT_FALSE(early.film_w_m2_k);
  EXPECT_THAT(early.warnings, testing::ElementsAre(HasSubstr("still warming")));
}

TEST(VesselRun, RefusesWhatItCannotSolve) {
  const std::string vein = "radius_mm = 2.5\nlength_mm = 40\n";
  const std::string flowing = vein + "speed_m_s = 0.15\n";
  EXPECT_THAT(refusal_of(vein + "speed_m_s = 1.5"), HasSubstr("would be turbulent"));
  EXPECT_THAT(refusal_of(flowing + "waist = 0.5"), HasSubstr("an eddy reaches the outlet"));
  EXPECT_THAT(refusal_of(flowing + "[flow.clamp]"), HasSubstr("rigid wall cannot be squeezed"));
  EXPECT_THAT(refusal_of(flowing + "pulse_share = 1", "duration_s = 600"), HasSubstr("100 beats"));
  EXPECT_THAT(refusal_of(flowing + "wall_c = 60\n[flow.zone]"), HasSubstr("keep one"));
  EXPECT_THAT(refusal_of(flowing + "pulse_pa = 1e4\n[flow.wall]\nyoung_kpa = 1"),
              HasSubstr("wall"));
}

TEST(Film, KeepsFewFramesOfALongRunAndAlwaysItsLast) {
  flow::VesselRun run(
      tube("radius_mm = 1\nlength_mm = 9\nspeed_m_s = 0.1\nfineness = 0.25", "duration_s = 3001"));
  flow::Film film{run.vessel()};
  for (film.follow(run); !run.is_over(); film.follow(run)) run.advance();
  EXPECT_GT(film.trace.size(), 1000);
  EXPECT_LE(film.frames.size(), 320);
  EXPECT_NEAR(film.frames.back()->reading.time_s, 3001, 1e-6);
}

}  // namespace
}  // namespace ablate::test
