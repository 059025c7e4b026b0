// The stress law `liver`, the needle in soft tissue, and the three sizes of a zone.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/fields/untangle.hpp"
#include "engine/imaging/ct.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// A cube of 10 mm at an even temperature, without blood flow, thermal expansion or relaxation.
std::string cube(double temperature_c, bool shrinks) {
  return fmt::format(
      "start_c = {}\nanatomy = {{ block_mm = [10, 10, 10], cells = [3, 3, 3] }}\n"
      "mechanics = {{ shrinkage = {}, relaxation = false }}\n"
      "tissue.liver = {{ perfusion_kg_m3_s = 0, metabolic_w_m3 = 0, expansion_per_k = 0 }}\n",
      temperature_c, shrinks);
}

std::string pulled_by(double mm) {
  return fmt::format(
      "boundary = [{{ where = 'x-', slide_mm = 0 }}, {{ where = 'y-', slide_mm = 0 }}, "
      "{{ where = 'z-', slide_mm = 0 }}, {{ where = 'y+', free = true }}, "
      "{{ where = 'z+', free = true }}, {{ where = 'x+', slide_mm = {} }}]\n",
      mm);
}

class LiverLaw : public testing::TestWithParam<std::string> {
 protected:
  static StressTensor stress_after(double seconds, const std::string& text) {
    Trial trial(latest_scenario_of(text), make_backend(GetParam()));
    trial.until(seconds);
    return trial.at({1, 1, 1}).mechanics.stress_pa;
  }
};

TEST_P(LiverLaw, IsSoftAndStiffensWithStrain) {
  for (const double strain : {0.01, 0.3}) {
    const double expected_pa = 6600 * (strain + 4 * strain * strain);
    EXPECT_NEAR(stress_after(1, cube(37, false) + pulled_by(10 * strain)).von_mises(), expected_pa,
                0.005 * expected_pa);
  }
}

TEST_P(LiverLaw, CoagulatesUnderStrainWithoutAnyChangeInStress) {
  EXPECT_NEAR(stress_after(120, cube(95, false) + pulled_by(1)).von_mises(), 6600 * 0.14, 5);
}

/// Held on all sides, dp = -(E + 80 kPa s / 0.217) ds / (1 - 2 nu) as the shrinkage s grows.
TEST_P(LiverLaw, ResistsLaterStrainWithTheStiffnessOfTheCoagulum) {
  const double shrinkage = 0.217 * -std::expm1(-150.0 / 120);
  const double expected_pa = -(6600 * shrinkage + 40'000 * shrinkage * shrinkage / 0.217) / 0.1;
  EXPECT_NEAR(stress_after(150, cube(95, true)).pressure(), expected_pa, -0.01 * expected_pa);
}

INSTANTIATE_TEST_SUITE_P(Both, LiverLaw, testing::Values("cpu", "vulkan"),
                         [](const auto& each) { return each.param; });

double least_volume_share(const TetMesh& mesh, const std::vector<glm::vec3>& moved_mm,
                          double factor) {
  TetMesh moved = mesh;
  for (std::size_t node = 0; node < moved_mm.size(); ++node)
    moved.nodes_mm[node] += factor * Vec3(moved_mm[node]);
  double least = infinity;
  for (const Tet& tet : mesh.tets)
    least = std::min(least, tet_volume_mm3(moved, tet) / tet_volume_mm3(mesh, tet));
  return least;
}

TEST(SoftLiver, TentsByTenMillimetresAndNoElementTurnsInsideOut) {
  Trial trial(latest_scenario_of(block(100, "liver") + "[[boundary]]\nwhere = 'z+'\nfree = true\n" +
                                 event(0, "insert",
                                       "model = 'cooled-30'; entry_mm = [1, 1, 58]; "
                                       "tip_mm = [1, 1, 0]; speed_mm_s = 4")),
              make_backend("cpu"));
  ProbeStatus held;
  std::shared_ptr<const StressField> tent;
  while (trial->status().probes.at(0).probe.tip_mm().z > 49.9) {
    held = trial->status().probes[0];
    tent = trial->solvers().stress_field();
    ASSERT_GT(least_volume_share(*tent->mesh, tent->displacement_mm, 1), 0);
    trial->tick();
  }
  EXPECT_NEAR(held.force_n, 1.4, 0.05);
  EXPECT_NEAR(held.tenting_mm, 10, 0.3);
  const double dent_mm = -tent->mesh->locator.locate({1, 1, 50}).sample(tent->displacement_mm).z;
  EXPECT_NEAR(measured("the surface's dent, mm", dent_mm), 10, 3);

  trial->tick();
  while (trial->status().probes[0].probe.tip_mm().z > 25) trial->tick();
  EXPECT_NEAR(measured("25 mm in, N", trial->status().probes[0].force_n), 1.5, 0.2);

  std::vector<glm::vec3> exaggerated_mm = tent->displacement_mm;
  EXPECT_LT(least_volume_share(*tent->mesh, exaggerated_mm, 10), 0);
  EXPECT_TRUE(untangle(*tent->mesh, exaggerated_mm, 10));
  EXPECT_GT(least_volume_share(*tent->mesh, exaggerated_mm, 10), 0);
}

/// A short burn on the bench, where the zone goes on growing for minutes.
std::string short_burn(const std::string& law) {
  return block(70, law) + "[tissue.liver]\nperfusion_kg_m3_s = 0\n" +
         probe("cooled-10", {0, 0, 5}, {0, 0, -60}) +
         event(0, "start", "mode = 'power'; watts = 14; timer_s = 90");
}

TEST(ZoneSizes, CtShowsTheShrunkenZone) {
  Trial trial(latest_scenario_of(short_burn("liver")), make_backend("cpu"));
  const Outcome outcome = trial.until(120);
  const Extent shrunken = outcome.shrunken_lesion.value();
  EXPECT_LT(shrunken.volume_ml, 0.9 * outcome.lesion.volume_ml);
  EXPECT_DOUBLE_EQ(outcome.debrief.zones.at(0).shrunken.value().volume_ml, shrunken.volume_ml);

  CtScan scan = CtScan::of(outcome.status, outcome.fields);
  scan.probes.clear();
  const VoxelGrid grid = VoxelGrid::filling(Box{Vec3(-14), Vec3(14)}, 0.7);
  constexpr double zone_hu = 33;
  constexpr double rim_hu = 138;
  const auto dark = std::ranges::count_if(CtSeries(scan).slice(grid).values,
                                          [](float hu) { return hu < (rim_hu + zone_hu) / 2; });
  const double dark_ml =
      1e-3 * std::pow(28, 3) * static_cast<double>(dark) / static_cast<double>(grid.count());
  EXPECT_NEAR(measured("dark, ml", dark_ml) / shrunken.volume_ml, 1, 0.05);
}

TEST(ZoneSizes, TheDebriefWaitsForTheCoolingOffTheClock) {
  const Outcome later =
      Trial(latest_scenario_of(short_burn("off")), make_backend("cpu")).until(500);
  const Outcome finished =
      Trial(latest_scenario_of(short_burn("off") + event(90, "finish")), make_backend("cpu"))
          .until(500);
  EXPECT_EQ(finished.status.time_s, 90);
  EXPECT_EQ(finished.debrief.circumstances.finished_s, 90);
  EXPECT_GT(measured("cooling, s", finished.debrief.circumstances.cooling_s), 20);
  EXPECT_NEAR(finished.lesion.volume_ml / later.lesion.volume_ml, 1, 0.015);
  EXPECT_NEAR(finished.energy_error, 0, 1e-4);

  Trial unfinished(latest_scenario_of(short_burn("off")), make_backend("cpu"));
  Outcome early = unfinished.until(90);
  EXPECT_THAT(add_cooled_lesion(early, *unfinished), testing::IsEmpty());
  EXPECT_LT(early.lesion.volume_ml, 0.9 * later.lesion.volume_ml);
  EXPECT_DOUBLE_EQ(early.cooled_lesion.value().volume_ml, finished.lesion.volume_ml);
}

TEST(ZoneSizes, HarmThatComesDuringTheCoolingCounts) {
  const std::string bowel =
      "[[anatomy.region]]\ntissue = 'bowel'\nmin_mm = [7.5, -20, -20]\nmax_mm = [30, 20, 20]\n";
  Trial unfinished(latest_scenario_of(short_burn("off") + bowel), make_backend("cpu"));
  Outcome early = unfinished.until(74);
  EXPECT_THAT(early.status.log.incidents, testing::IsEmpty());
  EXPECT_THAT(add_cooled_lesion(early, *unfinished),
              testing::ElementsAre(testing::HasSubstr("bowel is burnt")));

  const Outcome finished =
      Trial(latest_scenario_of(short_burn("off") + bowel + event(74, "finish")),
            make_backend("cpu"))
          .until(500);
  ASSERT_EQ(finished.debrief.log.incidents.size(), 1);
  EXPECT_EQ(finished.debrief.log.incidents[0].at_s, 74);
}

}  // namespace
}  // namespace ablate::test
