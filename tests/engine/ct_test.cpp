// What a CT shows of a generated patient.
#include "engine/imaging/ct.hpp"

#include <gmock/gmock.h>

#include "engine/anatomy/surface.hpp"
#include "engine/assess/tumours.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/ct_reading.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

CtSeries planning(const SharedScenario& scenario, ContrastPhase phase = ContrastPhase::portal) {
  return CtSeries(CtScan::planning(scenario, phase));
}

const Region& region_of(const Problem& problem, const char* tissue) {
  return *std::ranges::find(problem.anatomy.regions, tissue_id(problem.tissues, tissue),
                            &Region::tissue);
}

TEST(Ct, ShowsTheLiverOnTheLeftAndATumourThatTakesUpLessContrast) {
  const SharedScenario scenario = open_case("case-1-central");
  const Vec3 tumour_mm =
      find_tumours(scenario->problem.anatomy, scenario->problem.tissues)[0].centre_mm;
  const VoxelGrid grid = ct_grid(scenario->problem.anatomy, ct_axes(CtPlane::axial), tumour_mm);
  const auto pixel_of = [&](const Vec3& point) {
    return glm::ivec3(glm::round(glm::inverse(grid.axes_mm) * (point - grid.origin_mm)));
  };
  EXPECT_LT(pixel_of(tumour_mm).x, grid.size.x / 2);
  EXPECT_LT(pixel_of(tumour_mm + Vec3(0, 20, 0)).y, pixel_of(tumour_mm).y);
  EXPECT_NEAR(mean_hu(planning(scenario), tumour_mm), 60, 10);
  EXPECT_NEAR(mean_hu(planning(scenario), tumour_mm + Vec3(9, 0, 0)), 110, 10);
  EXPECT_NEAR(planning(scenario).slice(grid).values[0], -1000, 30);
}

TEST(Ct, IsBrightOnlyAtMetalAndTheSkeleton) {
  const SharedScenario scenario = open_case("case-1-central");
  const Anatomy& anatomy = scenario->problem.anatomy;
  const Probe needle = Probe::aimed(scenario->models[0], {144, 71, 5}, {90, 21, 5});
  // The slice's thickness and its blur spread a bright thing this far.
  constexpr double spread_mm = 2.9;
  const auto is_near_dense = [&](const Vec3& point_mm) {
    return needle.metal()[0].distance(point_mm) < spread_mm || !anatomy.holds(point_mm) ||
           std::ranges::any_of(
               anatomy.regions,
               [&](const Region& region) {
                 return scenario->problem.tissues[region.tissue].is_skeletal() &&
                        region.shape->level(point_mm) > -spread_mm;
               });
  };
  for (const CtPlane plane : {CtPlane::axial, CtPlane::coronal, CtPlane::sagittal}) {
    const Voxels<float> slice = CtSeries({.scenario = scenario, .probes = {needle}})
                                    .slice(ct_grid(anatomy, ct_axes(plane), {101, 31, 5}));
    int stray = 0;
    for (std::size_t pixel = 0; pixel < slice.values.size(); ++pixel) {
      if (slice.values[pixel] > 130 &&
          !is_near_dense(slice.grid.position_mm(slice.grid.place(pixel))))
        ++stray;
    }
    EXPECT_EQ(stray, 0);
  }
}

TEST(Ct, ShowsMarrowWithinCortexAndGasOnTopOfTheStomach) {
  for (const std::string position : {"supine", "left-side"}) {
    const SharedScenario scenario =
        latest_scenario_of("anatomy = { patient = 'adult', position = '" + position + "' }");
    const CtSeries scan = planning(scenario, ContrastPhase::plain);
    const Problem& problem = scenario->problem;
    const Vec3 vertebra_mm(0, -40, -31);
    ASSERT_EQ(problem.anatomy.region_at(vertebra_mm)->name, "Spine");
    EXPECT_NEAR(mean_hu(scan, vertebra_mm), 140, 50);
    const Voxels<float> across =
        scan.slice({{80, 3, 1}, vertebra_mm - Vec3(30, 0, 0), glm::dmat3(0.75)});
    EXPECT_GT(std::ranges::max(across.values), 280);

    const auto is_stomach = [&](const Region& region) {
      return problem.tissues[region.tissue].name == "stomach" && region.name.empty();
    };
    const Shape& stomach = *std::ranges::find_if(problem.anatomy.regions, is_stomach)->shape;
    const Voxels<float> volume = scan.slice(VoxelGrid::filling(stomach.bounds(), 2));
    double lowest_gas_mm = infinity;
    double highest_fluid_mm = -infinity;
    for (std::size_t voxel = 0; voxel < volume.values.size(); ++voxel) {
      const Vec3 point = volume.grid.position_mm(volume.grid.place(voxel));
      if (stomach.level(point) < 6) continue;
      const double height_mm = -glm::dot(point, problem.anatomy.body.down);
      if (volume.values[voxel] < -500) {
        lowest_gas_mm = std::min(lowest_gas_mm, height_mm);
      } else {
        highest_fluid_mm = std::max(highest_fluid_mm, height_mm);
      }
    }
    EXPECT_NEAR(lowest_gas_mm, highest_fluid_mm, 3) << position;
  }
}

TEST(Tumours, AreLobulatedWithTheRimAndTheCoreOfTheirKind) {
  const auto of_kind = [](const std::string& kind) {
    return latest_scenario_of(
        block(60) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 30\nkind = '" + kind +
        "'\n");
  };
  const SharedScenario metastasis = of_kind("metastasis");
  const Shape& shape = *region_of(metastasis->problem, "tumour").shape;
  const std::vector<glm::vec3> surface = even_surface(shape, shape.bounds(), 1).points_mm;
  const auto [nearest, farthest] =
      std::ranges::minmax(surface, {}, [](const glm::vec3& point) { return glm::length(point); });
  EXPECT_NEAR(glm::length(farthest), 15, 0.5);
  EXPECT_LT(glm::length(nearest), 12);
  EXPECT_LT(mean_hu(planning(metastasis), {}),
            mean_hu(planning(metastasis), 0.75F * farthest) - 15);

  const SharedScenario carcinoma = of_kind("hcc");
  const Voxels<float> slice =
      planning(carcinoma).slice(ct_grid(carcinoma->problem.anatomy, ct_axes(CtPlane::axial), {}));
  const Shape& capsule = *region_of(carcinoma->problem, "tumour").shape;
  const auto mean_at_depth = [&](double from_mm, double to_mm) {
    glm::dvec2 sum{};
    for (std::size_t pixel = 0; pixel < slice.values.size(); ++pixel) {
      const double depth_mm = capsule.level(slice.grid.position_mm(slice.grid.place(pixel)));
      if (depth_mm > from_mm && depth_mm < to_mm) sum += glm::dvec2(slice.values[pixel], 1);
    }
    return sum.x / sum.y;
  };
  EXPECT_GT(measured("capsule", mean_at_depth(0.2, 0.9)),
            measured("liver", mean_at_depth(-8, -3)) + 5);
  EXPECT_LT(measured("within", mean_at_depth(3, 20)), 90);
}

}  // namespace
}  // namespace ablate::test
