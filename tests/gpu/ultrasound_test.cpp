#include <gmock/gmock.h>

#include "app/machine/machine.hpp"
#include "engine/io/scenario/cases.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr Vec3 tumour_mm{102, 14, -4};
constexpr glm::ivec2 size{480, 480};

class Ultrasound : public testing::Test {
 protected:
  gpu::Picture scan(const Status& status) {
    renderer.start(stage.scene(status, *trial->solvers().fields(), held), size);
    return renderer.read();
  }
  /// The mean grey of the 7 x 7 pixels at a point.
  [[nodiscard]] double grey(const gpu::Picture& picture, const Vec3& point_mm) const {
    const glm::ivec2 at =
        gpu::FanLayout(size, beam.window).pixel_of(beam.place_of(TablePoint(point_mm)));
    double sum = 0;
    for (int step = 0; step < 49; ++step) {
      sum += picture.pixels.at((at.y + step / 7 - 3) * size.x + at.x + step % 7 - 3) >> 8 & 255;
    }
    return sum / 49;
  }

  SharedScenario scenario = open_case("case-1-central");
  Body body = scenario->problem.anatomy.body;
  UltrasoundSettings held = looking_at(body, scenario->ultrasound, TablePoint(tumour_mm));
  Beam beam{body, held};
  Trial trial{scenario, make_backend("cpu")};
  app::Machine machine{{}};
  gpu::EchoSceneBuilder stage{scenario};
  gpu::UltrasoundRenderer renderer{machine.device()};
};

TEST_F(Ultrasound, ShowsADarkTumourAndANeedleOnlyInItsPlane) {
  Status status = trial->status();
  const gpu::Picture bare = scan(status);
  EXPECT_LT(measured("tumour", grey(bare, tumour_mm)),
            0.6 * measured("liver", grey(bare, tumour_mm - 10.0 * beam.down)));

  const Vec3 entry_mm = beam.point_at(Beam::guide_bracket_mm).mm;
  const auto with_needle = [&](double aside_mm) {
    const Vec3 aside = aside_mm * beam.normal();
    const Vec3 beyond_mm = glm::mix(entry_mm, tumour_mm, 1.2);
    status.probes = {
        {.on_table = TableProbe::aimed(scenario->models[0], entry_mm + aside, beyond_mm + aside)}};
    return grey(scan(status), tumour_mm) - grey(bare, tumour_mm);
  };
  EXPECT_GT(measured("in plane", with_needle(0)), 30);
  EXPECT_NEAR(with_needle(5), 0, 1);
}

TEST_F(Ultrasound, ColoursFlowOnlyWithDoppler) {
  const auto coloured = [&] {
    return std::ranges::count_if(scan(trial->status()).pixels, [](std::uint32_t pixel) {
      return std::abs(static_cast<int>(pixel >> 16 & 255) - static_cast<int>(pixel & 255)) > 60;
    });
  };
  EXPECT_EQ(coloured(), 0);
  held.has_doppler = true;
  EXPECT_GT(coloured(), 50);
}

}  // namespace
}  // namespace ablate::test
