// The ultrasound picture of phantoms whose answers are known.
#include <gmock/gmock.h>

#include <glm/packing.hpp>
#include <numeric>

#include "gpu/ultrasound/ultrasound_renderer.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using Medium = Detail::OnUltrasound;
using Image = glm::dvec2;

constexpr glm::ivec2 size{1000, 720};
/// The scanner's gain makes up for this attenuation exactly.
constexpr Medium liver{1, 0.56, 1.71};
constexpr Medium fluid{0, 0.05, 1.71};

double mean_of(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

/// The transducer looks down from y = 0, with x and -y of the table as the image's axes, up to
/// their sign.
class EchoPhantom : public testing::Test {
 protected:
  [[nodiscard]] Beam beam() const { return {body, settings}; }

  template <class Channels>
  [[nodiscard]] SharedVolume volume(const Channels& channels) const {
    const Beam plane = beam();
    return std::make_shared<EchoVolume>(sample_voxels<std::uint32_t>(
        VoxelGrid::filling({{-170, -245, -2}, {170, 15, 2}}, 1), [&](const Vec3& point) {
          return glm::packUnorm4x8(channels(plane.place_of(TablePoint(point))));
        }));
  }
  void fill(const std::function<Medium(const Image&)>& medium_at) {
    scene.anatomy = volume([&](const Image& at) {
      const Medium medium = medium_at(at);
      return glm::vec4(std::sqrt(medium.echo / 8), std::sqrt(medium.attenuation_db_cm / 16),
                       medium.impedance_mrayl / 2.55, 1);
    });
  }
  void fill(const Medium& medium) {
    fill([&](const Image&) { return medium; });
  }
  void add_rod(const Image& from, const Image& to) {
    scene.metal = {{beam().point_at(from).mm, beam().point_at(to).mm, 0.75}};
  }

  void render() {
    scene.beam = beam();
    scene.setting = settings;
    renderer.start(scene, size);
    picture = renderer.read();
  }
  [[nodiscard]] glm::vec4 colour(const Image& at) const {
    const glm::ivec2 pixel = gpu::FanLayout(size, scene.beam.window).pixel_of(at);
    return glm::unpackUnorm4x8(picture.pixels.at(pixel.y * size.x + pixel.x));
  }
  /// Undoes the compression and the gain.
  [[nodiscard]] double amplitude(const Image& at) const {
    return std::pow(10, (50 * std::pow(colour(at).x, 1 / 1.7) - 29 - settings.gain_db) / 20);
  }
  /// Returns the amplitudes at the fan's own samples within a square, so that none is interpolated.
  [[nodiscard]] std::vector<double> patch(const Image& centre, double side_mm) const {
    std::vector<double> values;
    for (int index = 0; index < 224 * 320; ++index) {
      const int line = index / 320;
      const Image at = Beam::from_polar(Beam::half_angle * ((line + 0.5) / 112 - 1),
                                        settings.depth_mm * (index % 320 + 0.5) / 320);
      if (std::max(std::abs(at.x - centre.x), std::abs(at.y - centre.y)) < side_mm / 2)
        values.push_back(amplitude(at));
    }
    return values;
  }
  /// Returns the width at half the height of the echo of a wire that crosses the plane.
  double wire_width_mm(double depth_mm) {
    const Vec3 at_mm = beam().point_at({0, depth_mm}).mm;
    scene.metal = {{at_mm - Vec3(0, 0, 10), at_mm + Vec3(0, 0, 10), 0.25}};
    render();
    std::vector<double> profile(201);
    for (int step = 0; step < 201; ++step)
      profile[step] = amplitude({0.05 * (step - 100), depth_mm});
    const double half = std::ranges::max(profile) / 2;
    return 0.05 * static_cast<double>(
                      std::ranges::count_if(profile, [&](double each) { return each > half; }));
  }

  Body body{.skin = std::make_shared<BoxShape>(Box{{-200, -300, -100}, {200, 3, 100}})};
  UltrasoundSettings settings{.at_mm = {0, 50, 0}};
  SharedVolume empty = std::make_shared<EchoVolume>(EchoVolume{{glm::ivec3(1)}, {0}});
  gpu::EchoScene scene{.beam = beam(), .flow = empty, .live = empty, .bubbles = empty};
  gpu::UltrasoundRenderer renderer{gpu::open_device()};
  gpu::Picture picture;
};

TEST_F(EchoPhantom, SpeckleIsRayleighDistributedUntilItIsSmoothed) {
  fill(liver);
  const auto signal_to_noise = [&] {
    render();
    const std::vector<double> values = patch({0, 70}, 60);
    const double square = std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                          static_cast<double>(values.size());
    return mean_of(values) / std::sqrt(square - std::pow(mean_of(values), 2));
  };
  settings.smoothing = 0;
  EXPECT_NEAR(measured("mean over deviation", signal_to_noise()), 1.91, 0.2);
  // Of a Rayleigh distribution, 1 - exp(-pi / 4) lies below the mean.
  const std::vector<double> values = patch({0, 70}, 60);
  const auto below =
      std::ranges::count_if(values, [mean = mean_of(values)](double each) { return each < mean; });
  EXPECT_NEAR(measured("share below the mean",
                       static_cast<double>(below) / static_cast<double>(values.size())),
              0.544, 0.03);
  // An even medium is evenly bright, whatever the beam's width.
  EXPECT_NEAR(20 * std::log10(mean_of(patch({0, 30}, 30)) / mean_of(patch({0, 125}, 30))), 0, 1.5);
  settings.smoothing = 0.5;
  EXPECT_GT(signal_to_noise(), 3);
}

TEST_F(EchoPhantom, TheBeamIsNarrowestAtItsFocusAndWidensWithDepthAndWavelength) {
  fill({0, 0.56, 1.71});
  const auto focused = [&](double focus_mm, double depth_mm) {
    settings.focus_mm = focus_mm;
    return measured("width at " + std::to_string(std::lround(depth_mm)) +
                        " mm, with the focus at " + std::to_string(std::lround(focus_mm)),
                    wire_width_mm(depth_mm));
  };
  const double near_mm = focused(40, 40);
  const double far_mm = focused(120, 120);
  EXPECT_GT(far_mm, 1.5 * near_mm);
  EXPECT_NEAR(far_mm, 0.44 * 120 / 22, 0.6);  // The wavelength, times the depth over the aperture.
  EXPECT_GT(focused(120, 40), 1.5 * near_mm);
  EXPECT_GT(focused(40, 120), 1.2 * far_mm);
  settings.megahertz = 2;
  EXPECT_GT(focused(120, 120), 1.4 * far_mm);
}

TEST_F(EchoPhantom, ANeedleIsThinFadesAtASteepAngleAndReverberates) {
  fill({0, 0.56, 1.71});
  settings.gain_db = -10;
  settings.focus_mm = 60;
  const auto brightness = [&](double to_beam_deg) {
    const Image along(std::sin(glm::radians(to_beam_deg)), std::cos(glm::radians(to_beam_deg)));
    add_rod(Image(0, 60) - 30.0 * along, Image(0, 60) + 30.0 * along);
    render();
    return measured("at " + std::to_string(std::lround(to_beam_deg)) + " degrees to the beam, dB",
                    20 * std::log10(std::ranges::max(patch({0, 60}, 3))));
  };
  const std::array db{brightness(10), brightness(30), brightness(60), brightness(90)};
  EXPECT_TRUE(std::ranges::is_sorted(db));
  EXPECT_GT(db[3], db[0] + 15);
  EXPECT_LT(amplitude({0, 59.2}), 0.25 * amplitude({0, 60}));
  for (const double ring_mm : {1.5, 3.0})
    EXPECT_GT(amplitude({0, 60 + ring_mm}), 1.5 * amplitude({0, 60.75 + ring_mm}));
}

TEST_F(EchoPhantom, FluidEnhancesAndBoneShadowsWhatLiesBehind) {
  const auto with_ball = [&](const Medium& inside) {
    fill([&](const Image& at) { return glm::distance(at, {0, 60}) < 15 ? inside : liver; });
    render();
    return 20 * std::log10(mean_of(patch({0, 95}, 12)) / mean_of(patch({45, 88}, 12)));
  };
  EXPECT_GT(measured("behind fluid, dB", with_ball(fluid)), 4);
  EXPECT_LT(with_ball({0.3, 4.7, 2.55}), -20);
  EXPECT_GT(std::ranges::max(patch({0, 45}, 2)), 6 * mean_of(patch({0, 30}, 10)));
}

TEST_F(EchoPhantom, TheLungMirrorsWhatLiesBeforeIt) {
  fill([](const Image& at) {
    if (Beam::to_polar(at).y > 90) return Medium{0.9, 2.5, 0.2};
    return glm::distance(at, {0, 72}) < 7 ? Medium{5, 0.56, 1.71} : liver;
  });
  render();
  EXPECT_GT(measured("mirrored nodule", mean_of(patch({0, 108}, 6))),
            2 * measured("mirrored liver", mean_of(patch({25, 106}, 6))));
  EXPECT_GT(mean_of(patch({25, 100}, 6)), 0.15);
}

TEST_F(EchoPhantom, AHigherFrequencyReachesLessDeepAndDepthGainActsWhereItSays) {
  fill(liver);
  settings.depth_mm = 200;
  const auto db_at = [&](double depth_mm) {
    return 20 * std::log10(mean_of(patch({0, depth_mm}, 16)));
  };
  settings.megahertz = 2.5;
  render();
  const double near_db = db_at(12);
  const double far_db = db_at(188);
  settings.far_gain_db = 6;
  render();
  EXPECT_NEAR(db_at(12), near_db, 0.1);
  EXPECT_NEAR(db_at(188), far_db + 5.3, 0.5);
  settings.megahertz = 5;
  render();
  EXPECT_LT(db_at(188), far_db - 10);
}

TEST_F(EchoPhantom, GasFlickersWhileItBoilsAndCastsADirtyShadow) {
  fill(liver);
  const auto change_in_a_moment = [&](float boiling) {
    scene.live = volume([&](const Image& at) {
      return glm::distance(at, {0, 60}) < 10 ? glm::vec4(1, 0, 1, boiling) : glm::vec4(0);
    });
    scene.time_s = 0;
    render();
    const std::vector<double> before = patch({0, 55}, 8);
    scene.time_s = 0.2;
    render();
    std::vector<double> change = patch({0, 55}, 8);
    std::ranges::transform(change, before, change.begin(),
                           [](double now, double then) { return std::abs(now - then); });
    return mean_of(change) / mean_of(before);
  };
  EXPECT_LT(change_in_a_moment(0), 0.03);
  EXPECT_GT(change_in_a_moment(1), 0.15);
  const double liver_echo = mean_of(patch({35, 80}, 10));
  EXPECT_GT(mean_of(patch({0, 55}, 8)), 3 * liver_echo);
  const double shadow = measured("shadow", mean_of(patch({0, 85}, 8)) / liver_echo);
  EXPECT_GT(shadow, 0.2);
  EXPECT_LT(shadow, 0.8);
}

/// A hepatic vein down the centre line, which flows away from the transducer at 20 cm/s.
class FlowPhantom : public EchoPhantom {
 protected:
  FlowPhantom() {
    fill([](const Image& at) { return std::abs(at.x) < 5 ? Medium{0.04, 0.56, 1.71} : liver; });
    scene.flow = volume([](const Image& at) {
      return glm::vec4(128.0 / 255, std::abs(at.x) < 5 ? 0.25 : 128.0 / 255, 128.0 / 255, 0);
    });
  }
  /// Returns the shares of the vein, between two depths, that are red and that are blue.
  glm::dvec2 red_and_blue(double from_mm = 45, double to_mm = 105) {
    render();
    glm::dvec2 shares{};
    for (int step = 0; step < 200; ++step) {
      const glm::vec4 bgr = colour({step % 5 - 2, std::lerp(from_mm, to_mm, step / 200.0)});
      shares += glm::dvec2(bgr.z > bgr.x + 0.3, bgr.x > bgr.z + 0.3) / 200.0;
    }
    return shares;
  }
};

TEST_F(FlowPhantom, ColourStaysInItsBoxAndAliasesBeyondItsScale) {
  settings.has_doppler = true;
  settings.scale_cm_s = 50;
  EXPECT_GT(red_and_blue().y, 0.9);
  EXPECT_EQ(red_and_blue(115, 140), glm::dvec2());
  settings.scale_cm_s = 16;
  EXPECT_GT(red_and_blue().x, 0.6);
  settings.scale_cm_s = 50;
  scene.pulse.x = -0.5;
  EXPECT_GT(red_and_blue().x, 0.9);
}

TEST_F(FlowPhantom, BubblesLeaveDownstreamOfBoilingTissue) {
  scene.boiling_mm = beam().point_at({10, 70}).mm;
  render();
  EXPECT_GT(mean_of(patch({0, 95}, 5)) + mean_of(patch({0, 105}, 5)),
            2 * (mean_of(patch({0, 45}, 5)) + mean_of(patch({0, 35}, 5))));
}

TEST_F(FlowPhantom, TheSpectrumGivesTheSpeedAlongTheBeam) {
  const auto mean_cm_s = [&](double angle_deg, double scale_cm_s) {
    const Vec3 direction(std::sin(glm::radians(angle_deg)), -std::cos(glm::radians(angle_deg)), 0);
    glm::dvec2 sum{};
    for (int seed = 0; seed < 50; ++seed) {
      const Spectrum power =
          doppler_spectrum(*scene.flow, {{0, -70, 0}, direction, scale_cm_s}, glm::vec4(1), seed);
      for (int bin = 0; bin < 96; ++bin)
        sum += std::round(-std::log1p(-power.at(bin)) / 0.55) *
               glm::dvec2(scale_cm_s * ((bin + 0.5) / 48 - 1), 1);
    }
    return sum.x / sum.y;
  };
  EXPECT_NEAR(mean_cm_s(0, 40), -20, 1);
  EXPECT_NEAR(mean_cm_s(60, 40), -10, 1);
  EXPECT_GT(mean_cm_s(0, 16), 0);
}

TEST(Waveforms, HaveTheShapesOfTheirVessels) {
  glm::vec4 low(9);
  glm::vec4 high(-9);
  glm::vec4 mean(0);
  for (int step = 0; step < 200; ++step) {
    const glm::vec4 pulse = pulse_factors(step / 200.0, 60, false);
    low = glm::min(low, pulse);
    high = glm::max(high, pulse);
    mean += pulse / 200.0F;
  }
  EXPECT_LT(glm::distance(mean, glm::vec4(1)), 0.01);
  EXPECT_LT(low.x, 0);
  EXPECT_LT(1 - low.y / high.y, 0.25);
  EXPECT_NEAR(measured("the hepatic artery's resistive index", 1 - low.z / high.z), 0.63, 0.08);
  EXPECT_EQ(pulse_factors(0.2, 60, true).y, 0);
}

TEST(FanLayout, NeverClipsTheSector) {
  for (const glm::dvec2& pixels : {glm::dvec2(200, 900), {900, 200}, {490, 400}}) {
    for (const double depth_mm : {60, 240}) {
      const gpu::FanLayout fan(pixels, ImageWindow({.depth_mm = depth_mm}));
      for (const Image& polar : {Image(-1, 0), {1, 0}, {-1, 1}, {0, 1}, {1, 1}}) {
        const glm::dvec2 pixel =
            fan.pixel_of(Beam::from_polar(polar.x * Beam::half_angle, polar.y * depth_mm));
        EXPECT_EQ(glm::clamp(pixel, {}, pixels), pixel);
      }
    }
  }
}

TEST_F(EchoPhantom, WhatAZoomLeavesOutIsNotInView) {
  const TablePoint tip = beam().point_at({0, 30});
  EXPECT_TRUE(beam().shows(tip));
  settings.zoom = 3;
  EXPECT_FALSE(beam().shows(tip));
}

}  // namespace
}  // namespace ablate::test
