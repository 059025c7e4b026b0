#include <gmock/gmock.h>

#include "engine/anatomy/surface.hpp"
#include "engine/base/random.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/patient/v1/first_patient.hpp"
#include "engine/patient/v1/liver_form.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

auto is_between(double low, double high) {
  return testing::AllOf(testing::Ge(low), testing::Le(high));
}

/// Of the solid that planes in 600 directions leave round the shape: just over its convex hull.
double hull_mm3(const Shape& shape) {
  const Surface skin = shape_surface(shape, shape.bounds(), 8000);
  Random random(1);
  std::vector<glm::dvec4> planes;
  while (planes.size() < 600) {
    const glm::vec3 way = glm::normalize(random.jitter(1));
    const auto reach = [&](const glm::vec3& point) { return glm::dot(point, way); };
    planes.emplace_back(way, -reach(std::ranges::max(skin.points_mm, {}, reach)));
  }
  const VoxelGrid grid = VoxelGrid::filling(shape.bounds(), 4);
  const Mask inside = sample_voxels<std::uint8_t>(grid, [&](const Vec3& point) {
    return std::ranges::all_of(
        planes, [&](const glm::dvec4& plane) { return glm::dot(plane, {point, 1}) <= 0; });
  });
  return grid.voxel_mm3() * static_cast<double>(std::ranges::count(inside.values, 1));
}

TEST(GeneratedLiver, MeasuresLikeRealOnes) {
  for (const Physique& physique : {Physique{1}, {2}, {3}, {4}, {1, 10, true}, {5, 10, true}}) {
    const SharedShape liver = v1::liver_form(physique);
    Box box;
    for (const glm::vec3& point : shape_surface(*liver, liver->bounds(), 8000).points_mm) {
      box.include(point);
    }
    const double volume_mm3 = volume_within(*liver, liver->bounds());
    EXPECT_THAT(measured("ml", volume_mm3 / 1e3), is_between(1300, 2050));
    EXPECT_THAT(measured("across", box.size().x), is_between(190, 225));
    EXPECT_THAT(measured("front to back", box.size().y), is_between(150, 210));
    EXPECT_THAT(measured("top to bottom", box.size().z), is_between(155, 185));
    EXPECT_THAT(measured("of its hull", volume_mm3 / hull_mm3(*liver)), is_between(0.7, 0.8));
  }
}

TEST(GeneratedPatient, HasEveryOrganAndTheSameOnesForASeed) {
  const Tissues tissues = built_in_tissues();
  const Patient patient = v1::generate_patient({2}, tissues);
  for (const char* name :
       {"liver", "portal-vein", "hepatic-vein", "artery", "bile-duct", "gallbladder", "stomach",
        "bowel", "kidney", "diaphragm", "lung", "bone", "fat", "skin"}) {
    EXPECT_THAT(patient.anatomy.tissues_used(), testing::Contains(tissue_id(tissues, name)))
        << name;
  }
  EXPECT_EQ(v1::generate_patient({2}, tissues).vessels.back().rod, patient.vessels.back().rod);
  EXPECT_NE(v1::generate_patient({3}, tissues).vessels.back().rod, patient.vessels.back().rod);
}

TEST(Ct, ShowsTheLiverOnTheLeftAndATumourThatTakesUpLessContrast) {
  const SharedScenario scenario = open_case("case-1-central");
  const Vec3 tumour_mm =
      find_tumours(scenario->problem.anatomy, scenario->problem.tissues)[0].centre_mm;
  const VoxelGrid grid = ct_grid(scenario->problem.anatomy, CtPlane::axial, tumour_mm);
  const auto pixel_of = [&](const Vec3& point) {
    return glm::ivec3(glm::round(glm::inverse(grid.axes_mm) * (point - grid.origin_mm)));
  };
  EXPECT_LT(pixel_of(tumour_mm).x, grid.size.x / 2);
  EXPECT_LT(pixel_of(tumour_mm + Vec3(0, 20, 0)).y, pixel_of(tumour_mm).y);

  const Voxels<float> slice = ct_slice({scenario, true}, grid);
  const auto mean_hu = [&](const Vec3& point) {
    double sum = 0;
    for (int step = 0; step < 25; ++step) {
      sum += slice.values[grid.index(pixel_of(point) + glm::ivec3(step % 5 - 2, step / 5 - 2, 0))];
    }
    return sum / 25;
  };
  EXPECT_NEAR(mean_hu(tumour_mm), 60, 10);
  EXPECT_NEAR(mean_hu(tumour_mm + Vec3(9, 0, 0)), 110, 10);
  EXPECT_NEAR(slice.values[0], -1000, 30);
}

}  // namespace
}  // namespace ablate::test
