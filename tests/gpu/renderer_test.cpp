#include "gpu/render/renderer.hpp"

#include <gmock/gmock.h>

#include <glm/packing.hpp>

#include "app/export/picture_file.hpp"
#include "app/machine/qt_text.hpp"
#include "gpu/scene/occlusion.hpp"
#include "gpu/scene/outside_parts.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/scene/uniforms.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using namespace gpu;

constexpr glm::ivec2 size{320, 240};
constexpr Camera camera{.radius_mm = 30};

Frame empty_frame(Quality quality = Quality::full) {
  return {size, quality, {}, view_uniforms(camera, {}, size)};
}

Picture draw(const Frame& frame) {
  Renderer renderer(open_device());
  renderer.start(frame);
  return renderer.read();
}

Mesh ball(const Vec3& centre_mm, double radius_mm) {
  const SphereShape shape(centre_mm, radius_mm);
  return to_mesh(shape_surface(shape, shape.bounds().grown(1), 3000));
}

/// A square that faces the camera, turned about the vertical. It is half opaque, and unlit.
Draw pane(double slope, const glm::vec3& colour) {
  Mesh mesh;
  for (std::uint32_t strip = 0; strip <= 20; ++strip) {
    const double x = 2.0 * strip - 20;
    for (const double z : {-5, 5}) mesh.vertices.push_back({{x, slope * x, z}, {0, 1, 0}});
    const std::uint32_t at = 2 * strip;
    if (strip < 20)
      mesh.triangles.insert(mesh.triangles.end(), {{at, at + 1, at + 2}, {at + 1, at + 3, at + 2}});
  }
  return {std::make_shared<Mesh>(mesh), Style::glass, {{colour, 0.5}, 0.5F, 1}};
}

/// Drivers differ in the pixels along an edge, so a few may be off. With ABLATE_RENEW_PICTURES set,
/// the picture is stored instead.
void expect_as_stored(const Picture& picture, const std::string& name) {
  const Path path = source_folder() / "tests/pictures" / (name + ".png");
  const QImage image = app::to_image(picture);
  if (qEnvironmentVariableIsSet("ABLATE_RENEW_PICTURES")) app::write_png(path, image);
  const QImage stored(app::name_of(path));
  ASSERT_EQ(stored.size(), image.size()) << path;
  int off = 0;
  for (int index = 0; index < size.x * size.y; ++index) {
    const QPoint at(index % size.x, index / size.x);
    const glm::vec3 change =
        glm::unpackUnorm4x8(image.pixel(at)) - glm::unpackUnorm4x8(stored.pixel(at));
    if (largest(glm::abs(change)) > 0.03) ++off;
  }
  EXPECT_LT(off, 0.005 * size.x * size.y) << name;
}

TEST(Glass, PanesThatCrossAreEachInFrontOnOneSideInEitherOrder) {
  for (const Quality quality : {Quality::quick, Quality::full}) {
    Frame frame = empty_frame(quality);
    frame.draws = {pane(0.5, {1, 0, 0}), pane(-0.5, {0, 0, 1})};
    const Picture picture = draw(frame);
    const auto red_and_blue = [&](double x_mm) {
      const glm::ivec2 at = camera.to_screen({x_mm, 0, 0}, size);
      const glm::vec4 bgra = glm::unpackUnorm4x8(picture.pixels.at(at.y * size.x + at.x));
      return glm::vec2(bgra.z, bgra.x);
    };
    EXPECT_LT(glm::distance(red_and_blue(10), {0.5, 0.25}), 0.01);
    EXPECT_LT(glm::distance(red_and_blue(-10), {0.25, 0.5}), 0.01);
    std::ranges::reverse(frame.draws);
    EXPECT_TRUE(draw(frame).pixels == picture.pixels);
  }
}

TEST(Occlusion, DarkensACreaseAndLeavesABallAlone) {
  Mesh one = ball({0, 0, 0}, 10);
  bake_occlusion(std::array{&one}, 14);
  const auto occlusion = [](const Vertex& vertex) { return vertex.texel.x; };
  EXPECT_LT(std::ranges::max(one.vertices, {}, occlusion).texel.x, 0.01);
  Mesh other = ball({21, 0, 0}, 10);
  bake_occlusion(std::array{&one, &other}, 14);
  const Vertex darkest = std::ranges::max(one.vertices, {}, occlusion);
  EXPECT_GT(darkest.texel.x, 0.6);
  EXPECT_GT(darkest.position_mm.x, 9);
}

TEST(StoredPictures, Materials) {
  for (const auto& [quality, name] :
       {std::pair(Quality::quick, "quick"), {Quality::full, "full"}}) {
    Frame frame = empty_frame(quality);
    frame.draws = {solid(ball({24, 0, 13}, 11), {0.87, 0.68, 0.58}, finish::skin),
                   solid(ball({0, 0, 13}, 11), {0.62, 0.28, 0.22}, finish::capsule),
                   solid(ball({-24, 0, 13}, 11), {0.9, 0.88, 0.8}, finish::bone),
                   solid(ball({24, 0, -13}, 11), {0.86, 0.88, 0.9}, finish::steel)};
    for (const double x_mm : {-4, -18}) {
      frame.draws.push_back(
          {std::make_shared<Mesh>(ball({x_mm, 0, -13}, 11)),
           Style::glass,
           {.colour = {x_mm < -10, 0.5, 1, 0.25}, .rim_opacity = 0.8F, .finish = finish::plastic}});
    }
    expect_as_stored(draw(frame), std::string("materials-") + name);
  }
}

/// A patient of format 1, who never changes.
TEST(StoredPictures, APatientInPracticeAndInAnExam) {
  Trial trial(
      "mechanics.law = 'off'\nultrasound.at_mm = [120, 90, 20]\n[anatomy]\npatient = 'adult'\nseed "
      "= 3\n"
      "[[anatomy.tumour]]\ncentre_mm = [101, 31, 5]\ndiameter_mm = 14\n" +
      probe("cooled-30", {90, 21, 9}, {146, 73, -14}));
  Scene scene(trial->scenario());
  View view = scene.first_view(trial->status());
  const auto picture = [&] {
    return draw(scene.compose(view, trial->status(), trial->solvers().fields(), size));
  };
  view.cut.kind = CutChoice::Kind::none;
  view.camera = {{90, 40, 0}, 0.9, 0.1, 130};
  expect_as_stored(picture(), "practice");
  view.mode = ViewMode::exam;
  expect_as_stored(picture(), "exam");
  view.mode = ViewMode::practice;
  view.cut = {CutChoice::Kind::axial};
  view.camera = {{101, 31, 5}, 0, 1.2, 50};
  expect_as_stored(picture(), "cut");
}

TEST(StoredPictures, TodaysPatientWithSegmentsAndLandmarks) {
  Trial trial(
      latest_scenario_of(
          "mechanics.law = 'off'\nallow.aids = ['ct']\nanatomy = { patient = 'adult', seed = 3, "
          "tumour = [{ centre_mm = [102, 14, -4], diameter_mm = 24 }] }\n"),
      make_backend("cpu"));
  Scene scene(trial->scenario());
  View view = scene.first_view(trial->status());
  const auto picture = [&] {
    return draw(scene.compose(view, trial->status(), trial->solvers().fields(), size));
  };
  view.camera.radius_mm = 115;
  expect_as_stored(picture(), "atlas");
  view.shows_segments = true;
  view.shows_wall = view.shows_neighbours = false;
  expect_as_stored(picture(), "segments");
  view.mode = ViewMode::exam;
  view.shows_landmarks = true;
  view.camera = bedside_camera(trial->scenario()->problem.anatomy.body);
  expect_as_stored(picture(), "bedside");
}

}  // namespace
}  // namespace ablate::test
