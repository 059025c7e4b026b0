#include <gmock/gmock.h>

#include "app/view/camera_glide.hpp"
#include "engine/anatomy/tubes_shape.hpp"
#include "engine/plan/approach.hpp"
#include "gpu/scene/naming.hpp"
#include "gpu/scene/outside_parts.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/scene/tube_tree.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::Contains;
using testing::Not;
using testing::StartsWith;

class ExplainedView : public testing::Test {
 protected:
  Trial trial{
      latest_scenario_of("mechanics.law = 'off'\n[anatomy]\npatient = 'adult'\nseed = 3\n"
                         "[[anatomy.tumour]]\ncentre_mm = [102, 14, -12]\ndiameter_mm = 14\n"),
      make_backend("cpu")};
  gpu::View view;
};

TEST_F(ExplainedView, NamesWhatItShowsAlongALineOfSight) {
  const auto along = [&](const Vec3& point_mm) {
    return gpu::structures_along({point_mm + Vec3(0, 500, 0), {0, -1, 0}}, view, trial->status(),
                                 {});
  };
  EXPECT_THAT(along({102, 14, -12}), Contains("Liver, segment V"));
  EXPECT_EQ(along({102, 14, -12}).back(), "Tumour");
  EXPECT_THAT(along({22, 0, -140}), Contains("Inferior vena cava"));
  const Problem& problem = trial->scenario()->problem;
  const Tube& vein = *std::ranges::find(problem.vessels, "Middle hepatic vein", &Tube::name);
  view.shows_wall = view.shows_neighbours = false;
  EXPECT_THAT(along(vein.rod.to), Contains(StartsWith("Middle hepatic vein, ")));
  view = {};
  const Rod& rib = problem.anatomy.body.ribs.at(6).at(18);
  EXPECT_EQ(along(rib.to).at(0), "Right rib 6");
  view.shows_wall = false;
  EXPECT_THAT(along(rib.to), Not(Contains(StartsWith("Right rib"))));
  view.mode = gpu::ViewMode::exam;
  EXPECT_THAT(along({102, 14, -12}), testing::IsEmpty());
}

TEST_F(ExplainedView, ListsTheColourOfEachStructureThatItDraws) {
  gpu::Scene scene(trial->scenario());
  const auto titles = [&] {
    static_cast<void>(scene.compose(view, trial->status(), trial->solvers().fields(), {64, 64}));
    std::vector<std::string> found;
    for (const gpu::Scene::Swatch& each : scene.findings().swatches) found.push_back(each.title);
    return found;
  };
  EXPECT_THAT(titles(), testing::IsSupersetOf({"Liver", "Tumour", "Portal vein", "Bone", "Bowel"}));
  view.shows_vessels = false;
  EXPECT_THAT(titles(), Not(Contains("Portal vein")));
}

TEST_F(ExplainedView, NumbersTheSegmentsAndTheSpacesWhereTheyAre) {
  const Anatomy& anatomy = trial->scenario()->problem.anatomy;
  gpu::Scene scene(trial->scenario());
  const auto labels = [&] {
    static_cast<void>(scene.compose(view, trial->status(), trial->solvers().fields(), {64, 64}));
    std::map<std::string, Vec3> found;
    for (const auto& [text, at_mm] : scene.findings().labels) found[text] = at_mm;
    return found;
  };
  EXPECT_THAT(labels(), testing::IsEmpty());
  view.shows_segments = true;
  for (const char* segment : {"III", "IVa", "IVb", "V", "VIII"})
    EXPECT_EQ(anatomy.segment_at(labels().at(segment)), segment);

  view.mode = gpu::ViewMode::exam;
  view.camera = gpu::bedside_camera(anatomy.body);
  EXPECT_THAT(labels(), testing::IsEmpty());
  view.shows_landmarks = true;
  for (const std::string space : {"6", "7", "8", "9"}) {
    const Vec3 skin_mm = labels().at(space);
    EXPECT_THAT(approach_text(trial->scenario()->problem, {skin_mm, {0, 0, skin_mm.z}}),
                StartsWith("Right, " + space + "th intercostal space"));
  }
}

TEST(BedsideCamera, HasTheTableBelowAndTurnsWithTheMouse) {
  for (const Vec3& down : {Vec3(0, -1, 0), Vec3(-1, 0, 0)}) {
    gpu::Camera camera =
        gpu::bedside_camera({.skin = std::make_shared<SphereShape>(Vec3(), 100), .down = down});
    EXPECT_LT(glm::dot(camera.up(), down), -0.45);
    const glm::dvec2 size(100);
    for (const glm::dvec2& drag : {glm::dvec2(0.02, 0), glm::dvec2(0, 0.02)}) {
      const Vec3 near_mm = camera.target_mm + 100.0 * camera.backward();
      camera.orbit(drag);
      EXPECT_GT(glm::dot(glm::normalize(camera.to_screen(near_mm, size) - size / 2.0),
                         glm::normalize(drag)),
                0.99);
    }
  }
}

TEST(TubeTree, StaysAtTheWallOfTheRodsThatItSmooths) {
  const TubesShape fork({{{0, 0, 0}, {0, 0, 40}, 4},
                         {{0, 0, 40}, {15, 0, 70}, 3.5},
                         {{0, 0, 40}, {-30, 0, 55}, 1.5}});
  const gpu::Mesh mesh = gpu::tube_tree(fork.rods());
  Box spanned;
  for (const gpu::Vertex& vertex : mesh.vertices) {
    spanned.include(vertex.position_mm);
    EXPECT_GT(fork.level(vertex.position_mm), -0.8);
    if (glm::distance(Vec3(vertex.position_mm), {0, 0, 40}) > 7) {
      EXPECT_LT(fork.level(vertex.position_mm), 0.8);
    }
  }
  EXPECT_LT(glm::distance(spanned.size(), fork.bounds().size()), 2);
}

TEST(CameraGlide, GivesWayToTheUser) {
  gpu::Camera camera;
  app::CameraGlide glide(camera, {{50, 0, 0}, 1, 0, 40});
  camera.zoom(2);
  const gpu::Camera zoomed = camera;
  EXPECT_FALSE(glide.advance(camera));
  EXPECT_EQ(camera, zoomed);
}

}  // namespace
}  // namespace ablate::test
