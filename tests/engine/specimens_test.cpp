// The two specimens of Li (2011).
#include "engine/anatomy/specimens.hpp"

#include <gmock/gmock.h>

#include <numbers>

#include "engine/io/scenario/cases.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

double sensor_c(const Outcome& outcome, const Vec3& at_mm) {
  return outcome.fields->mesh->locator.locate(at_mm).sample(outcome.fields->temperature_c);
}

TEST(Specimens, AreWholeMeshesOfTheirShapes) {
  const ImportedMesh breast = breast_specimen();
  EXPECT_NEAR(breast.volume_mm3() / (2 * std::numbers::pi / 3 * std::pow(60, 3)), 1, 0.01);
  for (const ImportedMesh& each : {breast, eye_specimen()}) {
    EXPECT_THAT(each.degenerate, testing::IsEmpty());
    std::size_t faces = 0;
    for (const MeshGroup& group : each.groups) faces += group.faces.size();
    EXPECT_EQ(faces, each.surface.size());
  }
}

TEST(Specimens, BreastTumourFollowsItsRamp) {
  Trial trial(without_stress(find_case("specimen-breast")), make_backend("cpu"));
  constexpr Vec3 centre_mm{0, 0, 30};
  // With no time to conduct, the rise is the integral of the source over rho c.
  EXPECT_NEAR(sensor_c(trial.until(4), centre_mm) - 37, 3.6e5 * 4 * 4 / 2 / 4.2e6, 0.01);
  EXPECT_NEAR(sensor_c(trial.until(10), centre_mm) - 37, 3.2, 0.05);
}

TEST(LongSpecimens, EyeHasLisTemperatures) {
  const SharedScenario scenario = open_case("specimen-eye");
  const Outcome outcome = Trial(scenario, make_backend("cpu")).until(scenario->duration_s);
  const auto kelvin = [&](std::size_t sensor) {
    return sensor_c(outcome, scenario->sensors.at(sensor).at_mm) + 273.15;
  };
  EXPECT_NEAR(kelvin(0), 306.77, 0.5);
  EXPECT_NEAR(kelvin(2), 309.85, 0.5);
  // Li's lens lies deeper than ours. Ours is held to what the cornea's loss drives through 3.7 mm.
  const double loss_w_m2 =
      10 * (kelvin(0) - 293) + 40 + 0.975 * 5.67e-8 * (std::pow(kelvin(0), 4) - std::pow(293, 4));
  EXPECT_NEAR((kelvin(1) - kelvin(0)) / (loss_w_m2 * 3.7e-3 / 0.58), 1, 0.15);
}

}  // namespace
}  // namespace ablate::test
