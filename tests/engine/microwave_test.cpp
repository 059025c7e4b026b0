#include <gmock/gmock.h>

#include <numbers>
#include <numeric>

#include "engine/base/error.hpp"
#include "engine/energy/microwave/antenna_field.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

AntennaGrid grid_of(const char* model, double fineness = 1) {
  return AntennaGrid(find_model(load_probe_models({}), model).antenna, fineness);
}

AntennaField field_in_liver(const AntennaGrid& grid) {
  return solve_field(grid, std::vector(grid.size(), tissue_permittivity(body_c)));
}

/// Returns the greatest absorption 2.5 mm from the axis in W/kg at 10 W, and its z.
glm::dvec2 peak_of(const AntennaGrid& grid, const AntennaField& field) {
  const auto w_kg = [&](std::size_t cell) {
    const glm::dvec2 size_mm = grid.high_mm(cell) - grid.low_mm(cell);
    const double ring_mm3 =
        2 * std::numbers::pi * grid.centre_mm(cell)[0] * size_mm[0] * size_mm[1];
    return 10 * field.absorbed[cell] / (1079e-9 * ring_mm3);
  };
  glm::dvec2 peak{};
  for (std::size_t cell = 0; cell + 1 < grid.size(); ++cell) {
    const double inner_mm = grid.centre_mm(cell)[0];
    const double outer_mm = grid.centre_mm(cell + 1)[0];
    if (inner_mm > 2.5 || outer_mm <= 2.5) continue;
    const double own =
        std::lerp(w_kg(cell), w_kg(cell + 1), (2.5 - inner_mm) / (outer_mm - inner_mm));
    if (own > peak[0]) peak = {own, grid.centre_mm(cell)[1]};
  }
  return peak;
}

std::string antenna(double x_mm = 0) {
  return probe("antenna-cooled", {x_mm, 0, 19}, {x_mm, 0, -50});
}

std::string start(const std::string& keys = "watts = 60") {
  return event(0, "start", "mode = 'microwave'; " + keys);
}

TEST(AntennaField, AgreesWithAnIndependentSolution) {
  for (const auto& [model, reflected, w_kg, z_mm] :
       {std::tuple("antenna-slot", 0.017, 3210, 7.6), {"antenna-cooled", 0.022, 3310, 17.8}}) {
    const AntennaGrid grid = grid_of(model);
    const AntennaField field = field_in_liver(grid);
    EXPECT_NEAR(measured("reflected", field.reflected), reflected, 0.002) << model;
    EXPECT_NEAR(measured("W/kg", peak_of(grid, field)[0]) / w_kg, 1, 0.04) << model;
    EXPECT_NEAR(peak_of(grid, field)[1], z_mm, 0.5) << model;
    const double absorbed = std::accumulate(field.absorbed.begin(), field.absorbed.end(), 0.0);
    EXPECT_THAT(absorbed + field.reflected, testing::AllOf(testing::Gt(0.98), testing::Le(1.005)));
  }
}

TEST(AntennaField, HardlyChangesOnAGridTwiceAsFine) {
  const AntennaGrid usual = grid_of("antenna-cooled");
  const AntennaGrid fine = grid_of("antenna-cooled", 2);
  EXPECT_NEAR(peak_of(usual, field_in_liver(usual))[0] / peak_of(fine, field_in_liver(fine))[0], 1,
              0.03);
}

class Antennas : public testing::TestWithParam<std::string> {};

TEST_P(Antennas, AddTheirPowersNeedNoPadsAndRestoreToTheBit) {
  Trial trial("generator.cable_efficiency = 0.5\n" + block(110) + antenna(-8) + antenna(8) +
                  event(0, "lift-pad") + start("watts = 40; probe = 0; timer_s = 3.1") +
                  start("watts = 80; probe = 1"),
              GetParam());
  trial->run_for(1.4);  // A solve is under way.
  const Simulation::Checkpoint halfway = trial->save();
  EXPECT_EQ(trial->status().generator.watts, 120);
  EXPECT_GT(trial.at({10.5, 0, 0}).find(field::absorbed).value(),
            1.5 * trial.at({-10.5, 0, 0}).find(field::absorbed).value());

  const Outcome first = trial.until(5);
  const GeneratorReadout& generator = first.status.generator;
  EXPECT_NEAR(generator.energy_j, 40 * 3.1 + 80 * 5, 2);
  EXPECT_NEAR(generator.absorbed_j.value() / generator.energy_j, 0.5 * 0.97, 0.015);
  EXPECT_NEAR(first.energy_error, 0, 0.005);
  EXPECT_EQ(first.status.log.alarms.at(0).ignored_s, 0);
  trial->restore(halfway);
  EXPECT_EQ(trial.until(5).fields->temperature_c, first.fields->temperature_c);
}

INSTANTIATE_TEST_SUITE_P(On, Antennas, testing::Values("cpu", "vulkan"),
                         [](const auto& backend) { return backend.param; });

TEST(Microwave, DrivesThreeAntennasAndNoMore) {
  const std::string three = block(110) + antenna(-15) + antenna(0) + antenna(15);
  EXPECT_NO_THROW(static_cast<void>(scenario_of(three + start())));
  EXPECT_THAT([&] { static_cast<void>(scenario_of(three + antenna(30) + start())); },
              ThrowsMessage<InputError>(HasSubstr("at most 3")));
}

TEST(Microwave, WarnsOfNoCoolantAndThenStopsOnAHotShaft) {
  Trial trial(block(110) + antenna() + start("watts = 100") + event(5, "fail-pump"));
  EXPECT_LT(trial.until(4).status.probes[0].tip_c, 15);
  EXPECT_EQ(trial.until(6).status.alarms().at(0).kind, Alarm::pump);
  const Outcome outcome = trial.until(40);
  EXPECT_FALSE(outcome.status.is_running());
  EXPECT_EQ(outcome.status.log.cutoffs.at(0).reason, Cutoff::hot_shaft);
  EXPECT_THAT(outcome.warnings, testing::Contains(HasSubstr("hot shaft")));
}

TEST(Microwave, SoundsAnAlarmIfItsFeedIsInTheAir) {
  const std::string patient = "mechanics.law = 'off'\nanatomy = { patient = 'adult', seed = 3 }\n";
  const Vec3 skin_mm =
      latest_scenario_of(patient)->problem.anatomy.body.project_to_skin({120, 70, 20});
  Trial trial(latest_scenario_of(
                  patient + probe("antenna-cooled", skin_mm - Vec3(3, 3, 0), skin_mm) + start()),
              make_backend("cpu"));
  const Outcome outcome = trial.until(0.2);
  EXPECT_GT(measured("reflected", outcome.status.probes[0].reflected_share.value()), 0.3);
  EXPECT_EQ(std::ranges::count(outcome.status.alarms(), Alarm::reflection, &SoundingAlarm::kind),
            1);
}

TEST(Microwave, MakesGasSoonerThanRf) {
  const auto cloud_after_s = [](const std::string& treatment) {
    Trial trial(latest_scenario_of(block(110) + treatment), make_backend("cpu"));
    for (double cloud_ml = 0; cloud_ml < 1 && trial->now() < to_ticks(200);) {
      trial->run_for(1);
      const FieldSet fields = trial->solvers().tissue_fields();
      std::vector<float> level = fields.gas;
      for (float& value : level) value -= 0.1F;
      if (!level.empty()) cloud_ml = measure(*fields.mesh, level, {0, 0, 1}).volume_ml;
    }
    return to_seconds(trial->now());
  };
  EXPECT_LT(measured("microwave", cloud_after_s(antenna() + start("watts = 100"))),
            measured("RF", cloud_after_s(probe("cooled-30", {0, 0, 15}) +
                                         event(0, "start", "mode = 'pulsed'"))));
  measured("60", cloud_after_s(antenna() + start()));
}

TEST(AntennaFile, IsRefusedWithItsFault) {
  const auto fault_of = [](const std::string& keys, const char* part) {
    EXPECT_THAT(
        [&] { static_cast<void>(load_probe_models({{"own.toml", "[probe_model.own]\n" + keys}})); },
        ThrowsMessage<InputError>(HasSubstr(part)));
  };
  const std::string like = "like = 'antenna-slot'\n";
  fault_of(like + "parts = [{ r_mm = [0, 0.5], z_mm = [0, 100], metal = true }]", "feed line");
  fault_of(like + "parts = [{ r_mm = [0.5, 0.2], z_mm = [0, 100], metal = true }]",
           "smaller value");
  fault_of(like + "parts = [{ r_mm = [0, 5], z_mm = [0, 100], metal = true }]", "r_mm");
  fault_of(like + "radius_mm = 0.5", "thinner");
  fault_of("like = 'cooled-30'\nenergy = 'microwave'", "needs parts");
  fault_of("like = 'cooled-30'\nefficiency = 0.5", "microwave");
}

}  // namespace
}  // namespace ablate::test
