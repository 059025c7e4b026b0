// The two specimens of Li (2011), and the keys that they need.
#include "engine/anatomy/specimens.hpp"

#include <gmock/gmock.h>

#include <numbers>

#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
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
  constexpr std::array kelvins{306.77, 308.66, 309.85};
  for (std::size_t index = 0; index < kelvins.size(); ++index)
    EXPECT_NEAR(sensor_c(outcome, scenario->sensors.at(index).at_mm) + 273.15, kelvins.at(index),
                0.5);
}

TEST(OwnTissue, CopiesAnotherAndMayNotReplaceIt) {
  const auto block = [](const std::string& name) {
    return parse_scenario("format = 2\nanatomy.block_mm = [9, 9, 9]\n[tissue." + name +
                              "]\nlike = 'liver'\nsigma_s_m = 2",
                          "block.toml");
  };
  const Tissues tissues = block("gel")->problem.tissues;
  const Tissue& gel = tissues[tissue_id(tissues, "gel")];
  EXPECT_EQ(gel.sigma_s_m, 2);
  EXPECT_EQ(gel.density_kg_m3, tissues[tissue_id(tissues, Role::liver)].density_kg_m3);
  EXPECT_THROW(static_cast<void>(block("fat")), InputError);
}

}  // namespace
}  // namespace ablate::test
