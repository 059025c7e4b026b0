#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/assess/tumours.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/imaging/doppler.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/patient/label_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/physics/blood_flow.hpp"
#include "engine/plan/sketch.hpp"
#include "tests/support/clinic.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using namespace clinic;
using testing::HasSubstr;

class Completion : public testing::Test {
 protected:
  Completion() {
    write_mask(folder / "labels.nii", "",
               labelled({{1, is_liver}, {2, is_tumour}, {3, is_portal_vein}}, grid(2)));
  }
  /// `keys` go on in the table [anatomy].
  [[nodiscard]] SharedScenario patient(const std::string& keys = "") const {
    return parse_scenario(
        "format = 2\nmechanics.law = 'off'\n[anatomy]\nlabels = 'labels.nii'\ncomplete = true\n" +
            keys,
        folder / "case.toml");
  }
  [[nodiscard]] SharedScenario scanned_patient(const Box& seen,
                                               const std::string& keys = "") const {
    write_ct(folder / "ct.nii", sample_voxels<std::int16_t>(VoxelGrid::filling(seen, 2), hu_of));
    return patient("ct = 'ct.nii'\n" + keys);
  }
  static std::string tissue_at(const SharedScenario& scenario, const Vec3& point_mm) {
    return scenario->problem.tissues[scenario->problem.anatomy.tissue_at(point_mm)].name;
  }

  const Scratch folder;
  const Box whole = grid().bounds();
};

TEST_F(Completion, TakesTheBodyFromTheCt) {
  const SharedScenario scenario = scanned_patient(whole);
  const std::vector<std::pair<Vec3, std::string>> due{{{158, 0, -300}, "fat"},
                                                      {{138, 0, -300}, "bone"},
                                                      {{138, 0, -315}, "muscle"},
                                                      {{60, 0, -215}, "lung"},
                                                      {{65, 5, -236}, "diaphragm"},
                                                      {{-20, 45, -355}, "bowel"},
                                                      {{-90, -30, -310}, "unlabelled-organ"},
                                                      {{0, -60, -380}, "fat"},
                                                      {{60, 0, -180}, "unscanned-tissue"}};
  for (const auto& [point_mm, tissue] : due) EXPECT_EQ(tissue_at(scenario, point_mm), tissue);
  const Body& body = scenario->problem.anatomy.body;
  EXPECT_NEAR(body.project_to_skin({300, 0, -300}).x, 165, 1.5);
  EXPECT_NEAR(body.project_to_skin({0, -300, -300}).y, -115, 1.5);  // The table is left out.
  EXPECT_FALSE(body.cavity->contains({138, 0, -315}));
  EXPECT_TRUE(body.cavity->contains({125, 0, -300}));
}

TEST_F(Completion, OffersNoEntryThroughWhatTheScanLacks) {
  const SharedScenario scenario = scanned_patient({{-176, -136, -365}, {150, 136, -235}});
  EXPECT_EQ(tissue_at(scenario, {156, 0, -300}), "unscanned-tissue");
  const std::vector<Vec3> entries_mm = sketch_plan(*scenario).safe_entries_mm;
  ASSERT_GT(entries_mm.size(), 5);
  for (const Vec3& entry_mm : entries_mm)
    EXPECT_TRUE(scenario->problem.anatomy.ct->grid.bounds().contains(entry_mm));
}

TEST_F(Completion, FitsAChestRoundALiverWithoutACt) {
  const SharedScenario scenario = patient();
  const Anatomy& anatomy = scenario->problem.anatomy;
  EXPECT_THAT(anatomy.generated_parts,
              testing::IsSupersetOf({"ribs", "spine", "lungs", "diaphragm"}));
  EXPECT_EQ(tissue_at(scenario, {65, 5, -236.5}), "diaphragm");
  EXPECT_EQ(tissue_at(scenario, {65, 5, -220}), "lung");
  for (const auto& [number, rib] : anatomy.body.ribs) {
    for (const Rod& rod : rib) {
      EXPECT_LT(anatomy.body.cavity->level(rod.to), -rod.radius);
      EXPECT_GT(anatomy.body.skin->level(rod.to), rod.radius + 5);
    }
  }
  EXPECT_THAT(sketch_plan(*scenario).text(), HasSubstr("(the ribs are generated)"));
}

TEST_F(Completion, GivesVesselsAFlowAndAFilmByTheirWidth) {
  const SharedScenario scenario = patient();
  const Problem& problem = scenario->problem;
  const BloodFlow blood(problem);
  const auto tube_at = [&](const Vec3& point_mm) {
    const auto gap = [&](const Tube& tube) {
      return glm::distance(tube.rod.nearest_on_axis(point_mm), point_mm);
    };
    const auto found = std::ranges::min_element(problem.vessels, {}, gap);
    EXPECT_LT(gap(*found), 1.5);
    return static_cast<std::size_t>(found - problem.vessels.begin());
  };
  const std::size_t trunk = tube_at({22.5, -10, -337.5});
  const std::size_t branch = tube_at({81, -13, -320});
  EXPECT_NEAR(problem.vessels[trunk].rod.radius, 5, 0.8);
  EXPECT_NEAR(problem.vessels[branch].rod.radius, 3, 0.8);
  EXPECT_GT(problem.vessels[branch].rod.to.x, problem.vessels[branch].rod.from.x);
  EXPECT_GT(blood.flow_m3_s(branch), 0);
  EXPECT_GT(blood.flow_m3_s(trunk), 2 * blood.flow_m3_s(branch));
  const auto nusselt = [&](std::size_t tube) {
    return blood.film_w_m2_k(tube) * 2e-3 * problem.vessels[tube].rod.radius / 0.52;
  };
  EXPECT_GT(nusselt(trunk), 1.4 * nusselt(branch));

  const EchoVolume flow = flow_volume(problem);
  const glm::ivec3 at =
      glm::round((Vec3(81, -13, -320) - flow.grid.origin_mm) / flow.grid.spacing_mm());
  EXPECT_GT(flow.values[flow.grid.index(at)] & 0xFF, 140);  // To the right.
}

TEST_F(Completion, LetsATracedVesselCoolTheLiverBesideIt) {
  const std::string burn = probe("cooled-20", {81, -3, -310}, {81, -3, -400}) +
                           event(0, "start", "mode = 'power'; watts = 25");
  const auto heat_beside = [&](const std::string& more) {
    Trial trial(
        parse_scenario(
            "format = 2\nmechanics.law = 'off'\nanatomy.labels = 'labels.nii'\n" + burn + more,
            folder / "case.toml"),
        make_backend("cpu"));
    static_cast<void>(trial.until(40));
    return trial.at({81, -9.3, -320}).temperature_c();
  };
  EXPECT_LT(measured("flowing, °C", heat_beside("")),
            measured("clamped, °C", heat_beside(event(0, "clamp"))) - 3);
}

TEST_F(Completion, HasTheEchoesThatAreChosenAndOutlinedTumoursThatAreNotPainted) {
  const Vec3 second_mm(65, 20, -270);
  const std::string tumour = "[[anatomy.tumour]]\ncentre_mm = [65, 20, -270]\ndiameter_mm = 14\n";
  const SharedScenario scenario =
      scanned_patient(whole, "echo = ['bright']\n" + tumour + "outlined = true");
  const Anatomy& anatomy = scenario->problem.anatomy;
  EXPECT_EQ(anatomy.region_at(tumour_mm)->echo, echo_strength(Echo::bright));
  EXPECT_EQ(find_tumours(anatomy, scenario->problem.tissues).size(), 2);
  EXPECT_NEAR(CtSeries(CtScan::planning(scenario)).slice({{2, 2, 1}, second_mm}).values[0], 100,
              0.5);
}

TEST_F(Completion, StartsTheTransducerOverTheLiver) {
  const SharedScenario scenario = scanned_patient(whole);
  const Beam beam(scenario->problem.anatomy.body, scenario->ultrasound);
  int depth_mm = 0;
  for (; depth_mm < 80 && !is_liver(beam.point_at({0, depth_mm}).mm); ++depth_mm)
    EXPECT_THAT(tissue_at(scenario, beam.point_at({0, depth_mm}).mm),
                testing::Not(testing::AnyOf("bone", "lung", "bowel")));
  EXPECT_LT(depth_mm, 80);
}

TEST_F(Completion, TexturesTheUltrasoundByTheCt) {
  const Vec3 vein_mm(60, -25, -290);
  write_ct(folder / "ct.nii", sample_voxels<std::int16_t>(grid(2), [&](const Vec3& point) {
             return glm::distance(point, vein_mm) < 7 ? 190 : hu_of(point);
           }));
  const SharedScenario scenario = patient("ct = 'ct.nii'");
  const EchoVolume volume = acoustic_volume(scenario->problem, scenario->problem.anatomy.body);
  const auto echo_at = [&](const Vec3& point_mm) {
    return volume.values[volume.grid.index(
               glm::round((point_mm - volume.grid.origin_mm) / volume.grid.spacing_mm()))] &
           0xFF;
  };
  EXPECT_LT(3 * echo_at(vein_mm), echo_at(vein_mm + Vec3(25, 0, 0)));
}

TEST(RealCompletion, FindsTheRibsOfACtAndStopsANeedleOnThem) {
  const Path data = shared_folder() / "data/abdomen";
  if (!exists(data)) GTEST_SKIP() << "the shared data is absent";
  const Scratch folder;
  const Segmentation labels = read_image_files({data / "example_seg.nii.gz"}).segmentation;
  write_mask(folder / "liver.nii", "",
             labels.mask_of(*std::ranges::find(labels.structures, "liver", &Structure::name)));
  const std::string text = fmt::format(
      "format = 2\nmechanics.law = 'off'\nanatomy = {{ labels = 'liver.nii', complete = true, ct = "
      "'{}' }}\n",
      (data / "example_ct.nii.gz").string());
  const SharedScenario scenario = parse_scenario(text, folder / "case.toml");
  const Anatomy& anatomy = scenario->problem.anatomy;
  const TissueId bone = tissue_id(scenario->problem.tissues, Role::bone);
  const VoxelGrid ball = VoxelGrid::filling({Vec3(-3.5), Vec3(3.5)}, 1);
  std::vector<Vec3> ribs_mm;
  double found = 0;
  for (const Structure& rib : labels.structures) {
    if (!rib.name.starts_with("rib_")) continue;
    labels.for_each_voxel(rib, 1, [&](const Vec3& point) {
      if (!anatomy.domain.contains(point)) return;
      ribs_mm.push_back(point);
      for (std::size_t index = 0; index < ball.count(); ++index) {
        const Vec3 off = ball.position_mm(ball.place(index));
        if (glm::length(off) <= 3 && anatomy.tissue_at(point + off) == bone)
          return static_cast<void>(++found);
      }
    });
  }
  EXPECT_GT(measured("share of the ribs within 3 mm of bone",
                     found / static_cast<double>(ribs_mm.size())),
            0.9);

  const Vec3 rib_mm = std::ranges::max(ribs_mm, {}, [&](const Vec3& point) {
    return point.x - std::abs(point.z - anatomy.subject_bounds().centre().z);
  });
  const auto point_text = [](const Vec3& at) {
    return fmt::format("[{}, {}, {}]", at.x, at.y, at.z);
  };
  Trial trial(
      parse_scenario(text + event(0, "insert",
                                  fmt::format("model = 'cooled-30'; entry_mm = {}; tip_mm = {}",
                                              point_text(rib_mm + Vec3(60, 0, 0)),
                                              point_text(rib_mm - Vec3(50, 0, 0)))),
                     folder / "case.toml"),
      make_backend("cpu"));
  trial->run_for(12);
  EXPECT_NEAR(trial->status().probes.at(0).on_table.tip_mm().x, rib_mm.x, 4);
}

}  // namespace
}  // namespace ablate::test
