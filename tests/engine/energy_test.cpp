#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class Deposits : public testing::TestWithParam<std::string> {};

TEST_P(Deposits, OfTwoSourcesAddUp) {
  const auto backend = make_backend(GetParam());
  const SharedScenario scenario =
      scenario_of("tissue.liver = { perfusion_kg_m3_s = 0, metabolic_w_m3 = 0 }\n" + block(40) +
                  "cells = [8, 8, 8]\n");
  const auto grid = discretise(scenario, {}, BloodFlow(scenario->problem), {}, ignore_progress);
  const std::vector<Vec3>& nodes_mm = grid->mesh->nodes_mm;
  const auto deposit_at = [&](const Vec3& point_mm, float pattern, float watts) {
    Deposit deposit(*backend, nodes_mm.size());
    std::vector<float> body(nodes_mm.size());
    body.at(std::ranges::find(nodes_mm, point_mm) - nodes_mm.begin()) = pattern;
    backend->write(deposit.body, body);
    backend->scalar(deposit.total()) = pattern;
    backend->scalar(deposit.watts()) = watts;
    return deposit;
  };
  const auto joules_in_a_second = [&](const std::vector<Deposit>& deposits) {
    const HeatArrays arrays(*backend, *grid->heat);
    HeatSolver heat(*backend, scenario->problem, *grid->heat, arrays, {}, deposits,
                    {HeatState::uniform(*grid->heat, body_c)});
    for (int tick = 0; tick < ticks_per_s; ++tick) heat.enqueue_tick();
    backend->finish();
    return heat.ledger().stored_j;
  };
  const Deposit left = deposit_at({-5, 0, 0}, 0.01F, 2);
  const Deposit right = deposit_at({5, 0, 0}, 300, 3);
  EXPECT_NEAR(joules_in_a_second({}), 0, 1e-3);
  EXPECT_NEAR(joules_in_a_second({left}), 2, 1e-3);
  EXPECT_NEAR(joules_in_a_second({left, right}), 5, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(On, Deposits, testing::Values("cpu", "vulkan"),
                         [](const auto& backend) { return backend.param; });

TEST(ScalarBlock, NeverOverlapsAnotherAndIsReusedZeroed) {
  const auto backend = make_backend("cpu");
  auto first = std::make_unique<ScalarBlock>(*backend, 3);
  const ScalarBlock second(*backend, 2);
  const Slot freed = (*first)[0];
  EXPECT_GT(freed, unit_slot);
  EXPECT_GE(second[0], freed + 3);
  backend->scalar(freed) = 9;
  first.reset();
  EXPECT_GT(ScalarBlock(*backend, 4)[0], second[1]);
  EXPECT_EQ(ScalarBlock(*backend, 3)[0], freed);
  EXPECT_EQ(backend->scalar(freed), 0);
}

std::string electrode_and_cryoprobe() {
  return block(60) + probe("cooled-10", {-14, 0, 5}, {-14, 0, -40}) +
         probe("cryo-22", {14, 0, 11}, {14, 0, -40});
}

TEST(TwoKindsOfEnergy, RunAtOnceAndRestoreToTheBit) {
  Trial trial(electrode_and_cryoprobe() + event(0, "start", "mode = 'power'; watts = 20") +
              event(0, "start", "mode = 'freeze'; timer_s = 5"));
  trial->run_for(3.2);
  const Simulation::Checkpoint halfway = trial->save();
  const Status both = trial->status();
  EXPECT_EQ(both.probes[0].setting.value().mode, "power");
  EXPECT_EQ(both.probes[1].setting.value().mode, "freeze");
  EXPECT_FALSE(both.probes[1].impedance_ohm);
  EXPECT_GT(trial.at({-12, 0, 0}).temperature_c(), 45);
  EXPECT_LT(trial.at({13, 0, 0}).temperature_c(), 0);

  const Outcome first = trial.until(7);
  EXPECT_TRUE(first.status.probes[0].setting);
  EXPECT_FALSE(first.status.probes[1].setting);
  EXPECT_NEAR(first.status.generator.energy_j, 7 * 20, 1e-6);
  EXPECT_NEAR(first.energy_error, 0, 0.005);
  trial->restore(halfway);
  EXPECT_EQ(trial.until(7).fields->temperature_c, first.fields->temperature_c);
}

TEST(TwoKindsOfEnergy, EachRefusesTheOthersModes) {
  Trial trial(electrode_and_cryoprobe());
  const auto start = [&](const char* mode, std::size_t probe) {
    return [=, &trial] { trial->apply({action::Start{{mode}}, probe}); };
  };
  EXPECT_THAT(start("freeze", 0),
              testing::ThrowsMessage<InputError>(HasSubstr("is an RF electrode")));
  EXPECT_THAT(start("track", 1),
              testing::ThrowsMessage<InputError>(HasSubstr("choose from freeze")));
}

TEST(Coolant, FlowsOnlyWhereModeSwitchPumpAndTimerAllow) {
  Trial trial(electrode_and_cryoprobe());
  const auto flows = [&](std::size_t probe) { return trial->status().probes[probe].coolant_flows; };
  trial->apply({action::Start{{"temperature", 50}}});
  EXPECT_FALSE(flows(0));
  trial->apply({action::Start{{.mode = "pulsed", .watts = 50, .timer_s = 0.2}}});
  trial->apply({action::Start{{"freeze"}}});
  EXPECT_TRUE(flows(0));
  trial->apply({action::Coolant{false}});
  EXPECT_FALSE(flows(0));
  trial->apply({action::Coolant{true}});
  trial->apply({action::Fault{action::Fault::Part::pump, true}});
  EXPECT_FALSE(flows(0));
  EXPECT_TRUE(flows(1)) << "the gas needs no pump";
  trial->apply({action::Fault{action::Fault::Part::pump, false}});
  EXPECT_TRUE(flows(0));
  trial->run_for(0.3);
  EXPECT_FALSE(flows(0));
}

TEST(ProbeFile, NamesItsEnergyInEitherWay) {
  const auto energy = [](const std::string& keys) {
    return load_probe_models({{"own.toml", "[probe_model.own]\nlike = 'cryo-22'\n" + keys}})
        .back()
        .energy;
  };
  EXPECT_EQ(energy(""), "cryo");
  EXPECT_EQ(energy("energy = 'RF'"), "rf");
  EXPECT_EQ(energy("freezes = false"), "rf");
  EXPECT_EQ(energy("freezes = true"), "cryo");
  EXPECT_THAT([&] { energy("energy = 'laser'"); },
              testing::ThrowsMessage<InputError>(HasSubstr("rf, cryo")));
  EXPECT_THROW(energy("energy = 'rf'\nfreezes = true"), InputError);
  EXPECT_THROW(energy("coolant_c = 10"), InputError);
}

}  // namespace
}  // namespace ablate::test
