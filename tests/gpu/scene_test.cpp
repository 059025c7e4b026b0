#include "gpu/scene/scene.hpp"

#include <gtest/gtest.h>

#include <glm/packing.hpp>

#include "gpu/compute/vulkan_backend.hpp"
#include "gpu/render/renderer.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr glm::ivec2 size{480, 360};

class SceneTest : public testing::Test {
 protected:
  SceneTest()
      : trial(block(70, "thermal") + probe("cooled-20", {0, 0, 10}, {0, 0, -60}) +
              event(0, "start", "mode = 'power'; watts = 45")),
        scene(trial->scenario()),
        view(scene.first_view(trial->status())),
        renderer(gpu::open_device()) {
    trial->run_for(30);
    view.camera.radius_mm = 20;
    view.shows_liver = view.shows_lesion = false;
    view.exaggeration = 0;
  }

  gpu::Frame compose() {
    return scene.compose(view, trial->status(), trial->solvers().fields(), size);
  }

  gpu::Picture draw(const gpu::Frame& frame) {
    renderer.start(frame);
    return renderer.read();
  }

  /// Reads a value off the picture as a user would, by the nearest colour of the legend.
  double value_seen_at(const Vec3& point_mm) {
    const gpu::Picture picture = draw(compose());
    const glm::ivec2 at = view.camera.to_screen(point_mm, size);
    const glm::vec3 seen = glm::unpackUnorm4x8(picture.pixels[at.y * size.x + at.x]);
    const gpu::ColourScale& scale = scene.findings().scale;
    const std::vector<std::uint32_t>& legend = gpu::colours(scale.map)->pixels;
    const auto nearest = std::ranges::min_element(legend, {}, [&](std::uint32_t colour) {
      return glm::distance(glm::vec3(glm::unpackUnorm4x8(colour)), seen);
    });
    return std::lerp(scale.low, scale.high, static_cast<double>(nearest - legend.begin()) / 255);
  }

  Trial trial;
  gpu::Scene scene;
  gpu::View view;
  gpu::Renderer renderer;
};

TEST_F(SceneTest, ShowsEachFieldInItsLegendsColours) {
  const Vec3 warm_mm{5.5, 0, 0};
  EXPECT_NEAR(value_seen_at(warm_mm), trial.at(warm_mm).temperature_c(), 2);
  view.field = &field::damage;
  EXPECT_NEAR(value_seen_at({2, 0, 0}), std::log(trial.at({2, 0, 0}).damage()), 0.7);
  view.field = &field::von_mises;
  const double seen_kpa = value_seen_at(warm_mm);
  EXPECT_NEAR(seen_kpa, 1e-3 * trial.at(warm_mm).mechanics.stress_pa.von_mises(),
              0.06 * scene.findings().scale.high);
}

TEST_F(SceneTest, RedrawsOnlyWhatChangedAndGetsTheSamePicture) {
  view.camera.radius_mm = 60;
  view.shows_liver = view.shows_lesion = true;
  const gpu::Picture before = draw(compose());
  trial->run_for(5);
  gpu::Frame frame = compose();
  ASSERT_TRUE(frame.changed);
  EXPECT_LT(frame.changed->z - frame.changed->x, size.x / 2);
  const gpu::Picture partly = draw(frame);
  frame.changed.reset();
  EXPECT_TRUE(partly.pixels == draw(frame).pixels);
  EXPECT_FALSE(partly.pixels == before.pixels);
}

TEST_F(SceneTest, CatchesUpWithASurveyThatWasLeftToAJob) {
  static_cast<void>(compose());
  const double before_ml = scene.findings().lesion.volume_ml;
  trial->run_for(10);
  const auto fields = trial->solvers().fields();
  static_cast<void>(scene.compose(view, trial->status(), fields, size, {.may_lag = true}));
  EXPECT_EQ(scene.findings().lesion.volume_ml, before_ml);
  static_cast<void>(scene.compose(view, trial->status(), fields, size));
  EXPECT_GT(scene.findings().lesion.volume_ml, before_ml);
}

TEST(LiveFields, AreDrawnInPlaceOfOlderFieldsOnTheHost) {
  for (const auto& [on_vulkan, is_staged] :
       {std::pair(false, false), {false, true}, {true, false}, {true, true}}) {
    const gpu::SharedDevice device = gpu::open_device({"", is_staged});
    Trial trial(scenario_of(block(50) + probe("cooled-20", {0, 0, 10}, {0, 0, -60}) +
                            event(0, "start", "mode = 'power'; watts = 45")),
                on_vulkan ? gpu::make_vulkan_backend(device) : make_backend("cpu"));
    gpu::Scene scene(trial->scenario());
    gpu::View view = scene.first_view(trial->status());
    view.camera.radius_mm = 20;
    view.shows_liver = view.shows_lesion = false;
    gpu::Renderer renderer(device);
    const auto colour_with = [&](const auto& fields, const SharedLiveFields& live) {
      renderer.start(scene.compose(view, trial->status(), fields, size, {live}));
      const glm::ivec2 at = view.camera.to_screen({3, 0, 0}, size);
      return glm::unpackUnorm4x8(renderer.read().pixels[at.y * size.x + at.x]);
    };
    trial->run_for(2);
    const auto old_fields = trial->solvers().fields();
    trial->run_for(4);
    const SharedLiveFields live = trial->tick(true);
    const glm::vec4 old_colour = colour_with(old_fields, nullptr);
    const glm::vec4 live_colour = colour_with(old_fields, live);
    EXPECT_GT(glm::distance(live_colour, old_colour), 0.1);
    EXPECT_LT(glm::distance(live_colour, colour_with(trial->solvers().fields(), nullptr)), 0.01);
  }
}

TEST_F(SceneTest, DrawsEachTriangleOnceInAFrameOfManyBatches) {
  view.shows_liver = view.shows_lesion = true;
  gpu::Frame frame = compose();
  const gpu::Picture plain = draw(frame);
  for (gpu::Draw& each : frame.draws) {
    auto padded = std::make_shared<gpu::Mesh>(gpu::Mesh{each.mesh->vertices});
    for (const Triangle& triangle : each.mesh->triangles) {
      padded->triangles.push_back(triangle);
      padded->triangles.resize(padded->triangles.size() + 100'000 / each.mesh->triangles.size());
    }
    each.mesh = padded;
  }
  EXPECT_TRUE(draw(frame).pixels == plain.pixels);
}

TEST_F(SceneTest, DrawsShrunkTissueWhereItHasGone) {
  const auto width_mm = [&] {
    float widest = 0;
    const gpu::Frame frame = compose();
    for (const gpu::Draw& item : frame.draws) {
      if (item.style != gpu::Style::glass) continue;
      for (const gpu::Vertex& vertex : item.mesh->vertices)
        widest = std::max(widest, vertex.position_mm.x);
    }
    return widest;
  };
  view.shows_lesion = true;
  const double at_rest_mm = width_mm();
  view.exaggeration = 1;
  const double shrunk_mm = at_rest_mm - width_mm();
  view.exaggeration = 5;
  EXPECT_GT(shrunk_mm, 0.005);
  EXPECT_NEAR(at_rest_mm - width_mm(), 5 * shrunk_mm, 2 * shrunk_mm);
}

TEST(Camera, ShowsThePatientsRightOnTheLeftAndPicksWhatItProjects) {
  gpu::Camera camera;
  EXPECT_LT(camera.to_screen({10, 0, 0}, size).x, size.x / 2);
  EXPECT_LT(camera.to_screen({0, 0, 10}, size).y, size.y / 2);
  camera.orbit({0.3, -0.2});
  const Vec3 point{12, -30, 7};
  const Ray ray = camera.ray(camera.to_screen(point, size), size);
  EXPECT_LT(glm::length(glm::cross(point - ray.origin, ray.direction)), 1e-9);
}

}  // namespace
}  // namespace ablate::test
