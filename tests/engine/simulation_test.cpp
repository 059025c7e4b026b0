#include <gmock/gmock.h>

#include <thread>

#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/coupling/remesher.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/physics/schedule.hpp"
#include "engine/procedure/engine.hpp"
#include "tests/support/engine_fixture.hpp"
#include "tests/support/stall.hpp"
#include "tests/support/timeout.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// Heat, current, stress, a moving needle and a new mesh, all within 8 s.
std::string busy_case() {
  return block(70, "thermal") + probe("cooled-10", {0, 0, 5}) +
         event(0, "start", "mode = 'power'; watts = 25") + event(3, "stop") +
         event(3, "advance", "by_mm = 8") + event(6, "start", "mode = 'pulsed'");
}

void expect_same(const FieldSet& first, const FieldSet& second) {
  EXPECT_TRUE(first.temperature_c == second.temperature_c);
  EXPECT_TRUE(first.damage == second.damage);
  EXPECT_TRUE(first.stress->displacement_mm == second.stress->displacement_mm);
}

TEST(Simulation, IsTheSameToTheBitOnAnyNumberOfThreads) {
  const Outcome usual = Trial(busy_case()).until(8);
  const ThreadLimit alone(1);
  expect_same(*usual.fields, *Trial(busy_case()).until(8).fields);
}

TEST(Simulation, IsTheSameToTheBitWithAvx2AndAvx512) {
  if (!has_avx512()) GTEST_SKIP() << "needs a processor with AVX-512";
  const Outcome wide = Trial(busy_case()).until(8);
  use_avx512(false);
  EXPECT_THAT(cpu_description(), testing::EndsWith("AVX2"));
  expect_same(*wide.fields, *Trial(busy_case()).until(8).fields);
  use_avx512(true);
}

TEST(Simulation, ConservesHeatWhileCoarseNodesAreBehind) {
  Trial trial(block(120) + probe("cooled-30", {}) +
              event(0, "start", "mode = 'power'; watts = 60"));
  trial->run_for(10);
  for (Tick tick = 0; tick < slow_heat_step.period; ++tick) {
    trial->tick();
    EXPECT_EQ(trial->solvers().heat().save().arrears.ticks, trial->now() % slow_heat_step.period);
    EXPECT_LT(std::abs(trial->solvers().ledger().error()), 1e-5);
  }
}

TEST(Simulation, LeavesLiveFieldsAsTheyAreWhileTheyAreHeld) {
  const auto backend = make_backend("cpu");
  Simulation simulation(scenario_of(busy_case()), *backend);
  const SharedLiveFields held = simulation.tick(true);
  const std::vector<float> then_c = simulation.solvers().fields()->temperature_c;
  for (int tick = 0; tick < 10; ++tick) ASSERT_NE(simulation.tick(true), nullptr);
  const auto values = backend->read<glm::vec2>(held->values, then_c.size());
  for (std::size_t node = 0; node < then_c.size(); ++node)
    ASSERT_EQ(values[node].x + static_cast<float>(body_c), then_c[node]);
  EXPECT_NE(simulation.solvers().fields()->temperature_c, then_c);
}

TEST(Simulation, GoesOnFromACheckpointToTheBit) {
  for (const char* backend : {"cpu", "vulkan"}) {
    Trial trial(busy_case(), backend);
    trial->run_for(2.16);
    const Simulation::Checkpoint burning = trial->save();
    trial->run_for(1.6);
    const Simulation::Checkpoint remeshing = trial->save();
    const Outcome first = trial.until(8);
    for (const Simulation::Checkpoint& checkpoint : {burning, remeshing}) {
      trial->restore(checkpoint);
      expect_same(*first.fields, *trial.until(8).fields);
    }
  }
}

TEST(Simulation, RefusesACommandAndChangesNothing) {
  Trial trial(block(60) + probe("cooled-10", {}));
  EXPECT_THROW(trial->apply({action::Insert{"cooled-30", {0, 0, 99}, {0, 0, 80}}, 0}), InputError);
  EXPECT_THROW(trial->apply({action::Advance{200}}), InputError);
  EXPECT_EQ(trial->status().probes.at(0).destination.mm, Vec3());
}

TEST(Simulation, StartsOnlyWhenTheNeedleHasArrived) {
  Trial trial(
      block(60) +
      event(0, "insert", "model = 'cooled-10'; entry_mm = [0, 5, -40]; tip_mm = [0, 0, 5]") +
      event(0.5, "start", "mode = 'power'; watts = 10"));
  EXPECT_EQ(trial.until(2).status.generator.energy_j, 0);
  const Status status = trial.until(4).status;
  EXPECT_GT(status.generator.energy_j, 10);
  EXPECT_LT(glm::distance(status.probes.at(0).probe.tip_mm(), Vec3(0, 0, 5)), 1e-6);
}

TEST(Simulation, DeploysWhenAnAdvanceHasEndedAndStartsBehindThat) {
  Trial trial(
      block(60) +
      event(0, "insert", "model = 'umbrella-20'; entry_mm = [0, 0, -35]; tip_mm = [0, 0, -10]") +
      event(0, "advance", "by_mm = 10") + event(0, "deploy") +
      event(0, "start", "mode = 'stepped'"));
  const ProbeStatus umbrella = trial.until(3).status.probes.at(0);
  EXPECT_NEAR(umbrella.probe.tip_mm().z, 0, 1e-6);
  EXPECT_EQ(umbrella.probe.deployed, 1);
  EXPECT_TRUE(umbrella.setting);
}

TEST(Simulation, KeepsTheLesionsAxisAndMakesUpNoEndTemperatureWhenTheProbeGoes) {
  Trial trial(
      block(60) + probe("cooled-20", {10, 0, 0}, {-60, 0, 0}) +
      event(0, "start", "mode = 'power'; watts = 60") + event(15, "remove") +
      event(15, "insert", "model = 'cooled-10'; entry_mm = [0, 9, -35]; tip_mm = [0, 9, 0]"));
  const Outcome outcome = trial.until(18);
  EXPECT_GT(outcome.lesion.long_axis_mm, 2 * outcome.lesion.short_axis_mm);
  EXPECT_FALSE(outcome.status.generator.end_temperature_c);
}

TEST(Simulation, StartsTheProbesThatAreInWhenOneHasBeenPulledOut) {
  Trial trial(block(50) + probe("cooled-10", {}) + probe("cooled-10", {8, 0, 0}) +
              event(0, "withdraw", "probe = 0; by_mm = 40; speed_mm_s = 100") +
              event(1, "start", "mode = 'pulsed'") + event(1, "coolant", "probe = 0; on = false"));
  const Status status = trial.until(2).status;
  EXPECT_FALSE(status.probes.at(0).setting);
  EXPECT_TRUE(status.probes.at(1).coolant_flows);
}

/// Carries the state onto a mesh for a probe far away, while the old place is `rest_s` cooler.
void expect_kept_by_remeshing(const std::string& setting, double burn_s, double rest_s) {
  Trial trial(block(120) + probe("cooled-30", {0, 0, 15}) + event(0, "start", setting) +
              event(burn_s, "stop"));
  const Outcome before = trial.until(burn_s + rest_s);
  const auto stored = [&] {
    const Solvers& solvers = trial->solvers();
    return stored_j(*solvers.host().heat_model, solvers.save().heat.state.enthalpy);
  };
  const double before_j = stored();
  trial->apply({action::Insert{.model = "cooled-30",
                               .entry_mm = {60, 20, -40},
                               .tip_mm = {25, 10, 10},
                               .is_at_once = true},
                0});
  trial->apply({action::Start{{"power", 1}}});
  const Outcome after = assess(*trial);
  ASSERT_NE(before.fields->mesh, after.fields->mesh);
  EXPECT_LT(std::abs(measured("change of stored heat", stored() / before_j - 1)), 0.005);
  EXPECT_LT(
      std::abs(measured("change of lesion", after.lesion.volume_ml / before.lesion.volume_ml - 1)),
      0.02);
}

TEST(Remeshing, KeepsHeatAndLesionOfAFreshBurn) {
  expect_kept_by_remeshing("mode = 'power'; watts = 70", 60, 0);
}

/// The rescaling that keeps the stored heat would hide a poor transfer. The blocks differ in size,
/// so that their meshes share no node.
TEST(Remeshing, TransfersABurnToAnotherMeshBeforeAnyRescaling) {
  Trial burnt("tissue.liver.metabolic_w_m3 = 0\n" + block(80) + probe("cooled-20", {0, 0, 10}) +
              event(0, "start", "mode = 'power'; watts = 40") + event(50, "stop"));
  const Outcome before = burnt.until(60);
  Trial other(block(77) + probe("cooled-30", {9, 1, 4}, {-40, 0, -12}));
  const Discretisation& grid = *other->solvers().host().grid;
  std::vector<MeshPoint> places;
  for (const Vec3& node : grid.mesh->nodes_mm)
    places.push_back(before.fields->mesh->locator.locate(node));

  const Solvers::SavedState old = burnt->solvers().save();
  const HeatState moved = resample(old.heat.state, *old.host.heat_model, *grid.heat, places);
  EXPECT_NEAR(measured("stored heat, as a share",
                       stored_j(*grid.heat, moved.enthalpy) /
                           stored_j(*old.host.heat_model, old.heat.state.enthalpy)),
              1, 0.02);
  const FieldSet after{.mesh = grid.mesh,
                       .temperature_c = temperatures_c(*grid.heat, moved.enthalpy),
                       .damage = moved.damage,
                       .is_fluid = std::vector<bool>(places.size())};
  for (const double away_mm : {3.0, 6.0, 9.0, 12.0}) {
    const Vec3 point_mm(0, away_mm, 0);
    EXPECT_NEAR(read_at(after, point_mm).temperature_c(),
                read_at(*before.fields, point_mm).temperature_c(), 1);
  }
  EXPECT_NEAR(
      measured("lesion, as a share", measure(*grid.mesh, lesion_level(after), {0, 0, 1}).volume_ml /
                                         before.lesion.volume_ml),
      1, 0.05);
}

TEST(Remeshing, CoarsensTheOldestBurnsOnlyOnceTheMeshIsLarge) {
  Trial trial(block(100));
  const Solvers::HostState& books = trial->solvers().host();
  const auto after_three_burns = [&](int cells) {
    Discretisation present = *books.grid;
    present.mesh = std::make_shared<SearchableMesh>(grid_mesh(
        books.grid->mesh->bounds, glm::ivec3(cells), [](const Vec3&) { return TissueId{}; }));
    Remesher remesher(present.scenario);
    SharedDiscretisation made;
    for (const int burn : {0, 1, 2}) {
      const Vec3 place(30 * burn - 30, 0, 0);
      const Site site{Site::Kind::track, {{place, place + Vec3(0, 0, 10), 1}}};
      present.sites = burn < 2 ? std::vector{site} : std::vector<Site>{};
      made = remesher.update(to_ticks(100 * burn), std::array{Remesher::Request{site, site, true}},
                             present, books.blood);
    }
    return made;
  };
  const SharedDiscretisation whole = after_three_burns(4);
  const SharedDiscretisation thinned = after_three_burns(60);
  // The probe's own site comes first.
  EXPECT_EQ(whole->sites.at(1).age, Site::Age::cooled);
  EXPECT_EQ(thinned->sites.at(1).age, Site::Age::faded);
  EXPECT_EQ(thinned->sites.at(2).age, Site::Age::cooled);
  EXPECT_EQ(after_three_burns(66)->sites.at(2).age, Site::Age::faded);
  EXPECT_LT(thinned->mesh->nodes_mm.size(), whole->mesh->nodes_mm.size());
}

TEST(LongRemeshing, KeepsHeatAndLesionOfACooledBurn) {
  expect_kept_by_remeshing("mode = 'power'; watts = 70", 60, 70);
  expect_kept_by_remeshing("mode = 'power'; watts = 45", 300, 70);
  expect_kept_by_remeshing("mode = 'pulsed'", 720, 70);
}

TEST(LongOverlap, TwoBurnsGiveAtLeastTheirUnion) {
  const auto burn = [](double from_s, const std::string& x) {
    return event(from_s, "insert",
                 "probe = 0; model = 'cooled-20'; entry_mm = [" + x + ", 9, -60]; tip_mm = [" + x +
                     ", 0, 10]") +
           event(from_s + 10, "start", "mode = 'pulsed'; timer_s = 300");
  };
  const Outcome left = Trial(block(120) + burn(0, "-6")).until(400);
  const Outcome right = Trial(block(120) + burn(0, "6")).until(400);
  const Outcome both = Trial(block(120) + burn(0, "-6") + burn(400, "6")).until(800);

  const VoxelGrid grid = VoxelGrid::filling({Vec3(-25), Vec3(25)}, 0.5);
  double union_ml = 0;
  double missed_ml = 0;
  for (std::size_t index = 0; index < grid.count(); ++index) {
    const auto is_dead = [&](const Outcome& outcome) {
      return read_at(*outcome.fields, grid.position_mm(grid.place(index))).damage() >=
             destroyed_damage;
    };
    if (!is_dead(left) && !is_dead(right)) continue;
    union_ml += 1e-3 * grid.voxel_mm3();
    if (!is_dead(both)) missed_ml += 1e-3 * grid.voxel_mm3();
  }
  EXPECT_GE(measured("both, ml", both.lesion.volume_ml), measured("union, ml", union_ml));
  EXPECT_LT(measured("of the union but alive, ml", missed_ml), 0.02 * union_ml);
  EXPECT_NEAR(both.energy_error, 0, 0.005);
}

TEST_F(EngineTest, EndsAScriptWhereARunDoesAndAgainAfterAReset) {
  const std::string text = "duration_s = 8\n" + busy_case();
  Trial trial(text);
  trial->run_for(8);
  start(text);
  engine->set_speed(infinity);
  const auto has_ended = [](const Snapshot& seen) { return seen.is_paused; };
  expect_same(*wait_for(has_ended)->fields, *trial->solvers().fields());
  engine->reset();
  wait_for(std::not_fn(has_ended));
  expect_same(*wait_for(has_ended)->fields, *trial->solvers().fields());
}

TEST_F(EngineTest, SkipsNoPhysicsWhenItFallsBehind) {
  const std::string text = "duration_s = 8\n" + busy_case();
  Trial trial(text);
  trial->run_for(8);
  start(text);
  {
    const std::jthread held = stall(*engine);
    wait_for([](const Snapshot& seen) { return seen.is_behind; });
  }
  engine->set_speed(infinity);
  expect_same(*wait_for([](const Snapshot& seen) { return seen.is_paused; })->fields,
              *trial->solvers().fields());
}

TEST_F(EngineTest, StopsAtAFieldThatIsNotFiniteAndShowsTheLastSoundOne) {
  start(block(60, "thermal") + probe("cooled-10", {}));
  engine
      ->ask([](Simulation* run) {
        Simulation::Checkpoint spoilt = run->save();
        spoilt.solvers.heat.state.enthalpy[7] = std::numeric_limits<float>::quiet_NaN();
        spoilt.solvers.heat.field.clear();
        run->restore(spoilt);
        EXPECT_THROW(static_cast<void>(assess(*run)), std::runtime_error);
      })
      .get();
  const auto stopped = wait_for([](const Snapshot& seen) { return seen.failure != nullptr; });
  EXPECT_THAT(
      [&] { std::rethrow_exception(stopped->failure); },
      testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("no longer a finite number")));
  EXPECT_THAT(stopped->fields->temperature_c, testing::Each(testing::FloatNear(37, 1)));
  engine->reset();
  wait_for([](const Snapshot& seen) { return !seen.failure && seen.status.time_s > 0.1; });
}

TEST_F(EngineTest, TakesCommandsWhilePausedAndReportsRefusals) {
  start(block(60) + probe("cooled-10", {}));
  engine->set_paused(true);
  const double paused_at_s =
      wait_for([](const Snapshot& seen) { return seen.is_paused; })->status.time_s;
  engine->send({action::Deploy{1}});
  engine->send({action::Start{{"power", 10}}});
  EXPECT_EQ(wait_for([](const Snapshot& seen) { return seen.status.is_running(); })->status.time_s,
            paused_at_s);
  engine->set_paused(false);
  wait_for([](const Snapshot& seen) { return seen.status.generator.energy_j > 0; });
  EXPECT_THAT(engine->take_refusals(), testing::ElementsAre(testing::HasSubstr("has no tines")));
}

TEST_F(EngineTest, StopsWhenATaskFailsAndRecoversAtAReset) {
  start(block(30) + probe("cooled-10", {}));
  // As a restore does that runs out of memory, after it has let go of the old solvers.
  std::future<void> restored = engine->ask([](Simulation*) { throw std::bad_alloc(); });
  EXPECT_THROW(restored.get(), std::bad_alloc);
  EXPECT_TRUE(engine->snapshot()->failure);
  engine->ask([](Simulation* run) { EXPECT_EQ(run, nullptr); }).get();
  engine->reset();
  wait_for([](const Snapshot& seen) { return !seen.failure && seen.status.time_s > 0.1; });
}

}  // namespace
}  // namespace ablate::test
