// What the phases of a CT show before and after a burn, what a needle does to it, and how it is
// judged.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

#include "engine/base/error.hpp"
#include "engine/imaging/tumour_outline.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/clinic.hpp"
#include "tests/support/ct_reading.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using enum ContrastPhase;
using testing::HasSubstr;

std::string tumour(const std::string& kind, double diameter_mm,
                   const std::string& centre = "[0, 0, 0]") {
  return fmt::format("[[anatomy.tumour]]\ncentre_mm = {}\ndiameter_mm = {}\nkind = '{}'\n", centre,
                     diameter_mm, kind);
}

TEST(CtPhases, ShowEachKindOfTumourAsItBehaves) {
  const auto above_liver = [](const std::string& kind) {
    const SharedScenario scenario = latest_scenario_of(block(60) + tumour(kind, 16));
    std::map<ContrastPhase, double> hu;
    for (const ContrastPhase phase : {plain, arterial, portal, delayed}) {
      const CtSeries series(CtScan::planning(scenario, phase));
      hu[phase] = mean_hu(series, {}) - mean_hu(series, {20, 0, 0});
    }
    return hu;
  };
  for (const char* kind : {"hcc", "neuroendocrine"}) {
    const auto hu = above_liver(kind);
    EXPECT_NEAR(hu.at(plain), -10, 15) << kind;
    EXPECT_GT(measured(kind, hu.at(arterial)), 40);
    EXPECT_LT(hu.at(portal), -15) << kind;
    EXPECT_LT(hu.at(delayed), -10) << kind;
  }
  const auto hu = above_liver("metastasis");
  EXPECT_LT(hu.at(arterial), 0);
  EXPECT_LT(hu.at(portal), -35);
  EXPECT_GT(hu.at(delayed), hu.at(portal) + 15);
}

TEST(CtPhases, FillTheAortaBeforeThePortalVeinAndThatBeforeTheCava) {
  const SharedScenario scenario = open_case("case-1-central");
  const Problem& problem = scenario->problem;
  const auto in_widest = [&](const CtSeries& series, const char* tissue) {
    const Tube tube = std::ranges::max(problem.vessels, {}, [&](const Tube& each) {
      return problem.tissues[each.tissue].name == tissue ? each.rod.radius : 0;
    });
    return mean_hu(series, 0.5 * (tube.rod.from + tube.rod.to));
  };
  const CtSeries early(CtScan::planning(scenario, arterial));
  EXPECT_GT(in_widest(early, "aorta"), 280);
  EXPECT_NEAR(in_widest(early, "portal-vein"), 100, 20);
  EXPECT_LT(in_widest(early, "vena-cava"), 80);
  EXPECT_GT(in_widest(CtSeries(CtScan::planning(scenario)), "portal-vein"), 150);
}

/// A burn about the z axis, which leaves the far side of a carcinoma alive.
class AfterABurn : public testing::Test {
 protected:
  static constexpr Vec3 residue_mm{14.5, 0, 0};

  explicit AfterABurn(const std::string& target = tumour("hcc", 28, "[10, 0, 0]"))
      : trial(latest_scenario_of(block(70) + "[[objective]]\nmeasure = 'margin'\nmark = 2\n" +
                                 target + probe("cooled-20", {0, 0, 10}, {0, 0, -60}) +
                                 event(0, "start", "mode = 'pulsed'; timer_s = 150") +
                                 event(151, "remove")),
              make_backend("cpu")),
        outcome(trial.until(200)) {}

  [[nodiscard]] CtSeries scan(ContrastPhase phase) const {
    return CtSeries(CtScan::of(outcome.status, outcome.fields, {.given_phase = phase}));
  }
  /// Returns the median on the half of a circle that lies away from the tumour.
  static double on_circle(const CtSeries& series, double radius_mm) {
    std::vector<double> values(21);
    for (int step = 0; step < 21; ++step) {
      const double angle = std::numbers::pi * (0.6 + 0.04 * step);
      values[step] = series
                         .slice({{1, 1, 1},
                                 radius_mm * Vec3(std::cos(angle), std::sin(angle), 0),
                                 glm::dmat3(0.75)})
                         .values[0];
    }
    std::ranges::sort(values);
    return values[10];
  }
  Logbook::MarginCall call(const std::optional<Vec3>& short_at_mm) {
    trial->apply({action::CallMargin{short_at_mm}});
    return trial->status().log.margin_calls.back();
  }

  Trial trial;
  Outcome outcome;
};

TEST_F(AfterABurn, TheZoneStaysDarkWithinARimThatAResidueBreaks) {
  double edge_mm = 3;
  while (trial.at({-edge_mm, 0, 0}).damage() >= 1) edge_mm += 0.25;
  ASSERT_LT(trial.at(residue_mm).damage(), 0.3);
  for (const ContrastPhase phase : {plain, arterial, portal, delayed})
    EXPECT_NEAR(on_circle(scan(phase), edge_mm - 2.5), 33, 9) << enum_name(phase);
  const auto rim_hu = [&](ContrastPhase phase) {
    return on_circle(scan(phase), edge_mm + 1) - on_circle(scan(phase), edge_mm + 8);
  };
  EXPECT_GT(measured("arterial rim", rim_hu(arterial)), 25);
  EXPECT_LT(rim_hu(delayed), 15);
  EXPECT_GT(measured("residue", mean_hu(scan(arterial), residue_mm)), 110);
  EXPECT_LT(mean_hu(scan(delayed), residue_mm), on_circle(scan(delayed), edge_mm + 8));

  const Voxels<float> core = scan(plain).slice(VoxelGrid::filling({Vec3(-8), Vec3(8)}, 0.75));
  const auto gas = std::ranges::count_if(core.values, [](float hu) { return hu < -100; });
  EXPECT_GT(measured("voxels of gas", static_cast<double>(gas)), 10);
  EXPECT_LT(gas, std::ssize(core.values) / 10);
}

TEST_F(AfterABurn, AShortMarginMustBeCalledWhereItIs) {
  EXPECT_THROW(call(residue_mm), InputError);
  trial->apply({action::Scan{true}});
  EXPECT_TRUE(call(residue_mm).is_right);
  EXPECT_FALSE(call(std::nullopt).is_right);
  EXPECT_FALSE(call(Vec3(-25, 20, 0)).is_right);
  EXPECT_FALSE(call(Vec3(-5, 0, 0)).is_right);
  const Score score = trial.until(201).debrief.score.value();
  const Score::Item& item = *score.item("margin-call");
  EXPECT_DOUBLE_EQ(item.value, 0.25);
  EXPECT_THAT(
      item.message,
      HasSubstr("rightly called the margin short: there was residual tumour on the right side"));
  EXPECT_THAT(item.message, HasSubstr("wrongly called the margin adequate"));
  EXPECT_THAT(item.message, HasSubstr("beside no tumour"));
}

class AfterAGoodBurn : public AfterABurn {
 protected:
  AfterAGoodBurn() : AfterABurn(tumour("metastasis", 6)) {}
};

TEST_F(AfterAGoodBurn, AnAdequateMarginMustBeCalledSo) {
  EXPECT_EQ(outcome.debrief.score.value().item("margin-call"), nullptr);
  trial->apply({action::Scan{true}});
  const Logbook::MarginCall adequate = call(std::nullopt);
  EXPECT_TRUE(adequate.is_right);
  EXPECT_GT(adequate.least_mm, 3.5);
  EXPECT_FALSE(call(Vec3(4, 0, 0)).is_right);
}

TEST(TumourOutline, ShrinksWithTheTissue) {
  Trial trial(latest_scenario_of(block(70, "liver") + tumour("hcc", 14) +
                                 probe("cooled-20", {0, 0, 10}, {0, 0, -60}) +
                                 event(0, "start", "mode = 'pulsed'")),
              make_backend("cpu"));
  const Outcome outcome = trial.until(120);
  const Problem& problem = trial->scenario()->problem;
  const TumourOutline outline(problem, find_tumours(problem.anatomy, problem.tissues).at(0));
  const auto area = [&](const CtSeries& series) {
    const Voxels<float> mm =
        outline.distances_mm(series, ct_grid(problem.anatomy, ct_axes(CtPlane::axial), {}), 5);
    return static_cast<double>(
        std::ranges::count_if(mm.values, [](float each) { return each < 0; }));
  };
  const double share = area(CtSeries(CtScan::of(outcome.status, outcome.fields))) /
                       area(CtSeries(CtScan::planning(trial->scenario())));
  EXPECT_LT(measured("share of the section that is left", share), 0.93);
  EXPECT_GT(share, 0.5);
}

TEST(CtNeedle, StreaksAndHasADarkTipOnlyInTheSliceThatHoldsIt) {
  const SharedScenario scenario = latest_scenario_of(block(90));
  const auto series_with = [&](const Vec3& entry_mm, double tilt_deg) {
    return CtSeries({.scenario = scenario,
                     .protocol = {.tilt_deg = tilt_deg},
                     .probes = {Probe::aimed(scenario->models[0], entry_mm, {})}});
  };
  const auto at = [](const CtSeries& series, const Vec3& point_mm) {
    return series.slice({{1, 1, 1}, point_mm, glm::dmat3(0.75)}).values[0];
  };
  EXPECT_LT(measured("beyond the tip", at(series_with({0, 50, 0}, 0), {0, -4, 0})), -80);
  // A needle that leaves a slice seems to end there, and has no shadow.
  const CtSeries oblique = series_with({0, 50, 20}, 0);
  EXPECT_GT(at(oblique, {0, 25, 10}), 1000);
  EXPECT_GT(at(oblique, {0, 14, 10}), -40);
  // With the gantry tilted to it, the shadow goes on along the needle.
  const Vec3 beyond_mm = -8.0 * glm::normalize(Vec3(0, 50, 20));
  EXPECT_LT(at(series_with({0, 50, 20}, 21.8), beyond_mm), at(oblique, beyond_mm) - 50);

  const VoxelGrid beside{{20, 20, 1}, {4, -12, 0}, glm::dmat3(0.75)};
  const Voxels<float> streaked = series_with({0, 50, 0}, 0).slice(beside);
  const Voxels<float> clean = CtSeries({scenario}).slice(beside);
  double squares = 0;
  for (std::size_t pixel = 0; pixel < clean.values.size(); ++pixel)
    squares += std::pow(streaked.values[pixel] - clean.values[pixel], 2) / 400;
  EXPECT_GT(measured("streaks, HU rms", std::sqrt(squares)), 6);
}

TEST(CtNeedle, PlanesHoldItWholeOrCutItSquarely) {
  for (const Vec3& direction : {Vec3(-0.6, -0.7, 0.3), Vec3(0, -1, 0), Vec3(0, 0, 1)}) {
    const std::array<glm::dmat3, 3> axes = needle_axes(direction);
    EXPECT_NEAR(glm::dot(axes[0][2], direction), 0, 1e-9);
    EXPECT_NEAR(glm::dot(axes[1][2], direction), 0, 1e-9);
    EXPECT_NEAR(glm::dot(axes[0][2], axes[1][2]), 0, 1e-9);
    EXPECT_NEAR(glm::length(glm::cross(axes[2][2], direction)), 0, 1e-9);
    for (const glm::dmat3& each : axes) EXPECT_NEAR(glm::determinant(each), 1, 1e-9);
  }
  EXPECT_EQ(side_letter(needle_axes({-0.6, -0.7, 0.3})[0][0]), 'L');
}

TEST(CtDose, AQuickCheckCostsLittleAndSeesLittle) {
  Trial trial(open_case("case-1-central"), make_backend("cpu"));
  trial->apply({action::Scan{.check_mm = Vec3(100, 14, -4)}});
  const CtSeries check(*trial->status().scan);
  EXPECT_NEAR(mean_hu(check, {80, 14, 1}), 55, 15);
  EXPECT_NEAR(mean_hu(check, {80, 14, 6}), unscanned_hu, 0.01);
  const double check_mgy_cm = trial->status().log.dose_mgy_cm;
  trial->apply({action::Scan{}});
  const Logbook log = trial->status().log;
  EXPECT_NEAR(measured("a scan, in checks", log.dose_mgy_cm / check_mgy_cm - 1), 14, 3);
  EXPECT_EQ(log.scans_s.size(), 1);
  EXPECT_EQ(log.checks_s.size(), 1);
}

TEST(OwnCt, GetsTheContrastThatItLacksAndLosesWhatItHas) {
  const Scratch folder;
  write_mask(folder / "labels.nii", "", clinic::labelled({{1, clinic::is_liver}}, clinic::grid(2)));
  constexpr Vec3 wall_mm(158, 0, -300);
  for (const int liver_hu : {48, 125}) {
    const auto hu_of = [&](const Vec3& point) {
      return clinic::is_liver(point) ? liver_hu : clinic::hu_of(point);
    };
    write_ct(folder / "ct.nii", sample_voxels<std::int16_t>(clinic::grid(), hu_of));
    const SharedScenario scenario = parse_scenario(
        "format = 2\nanatomy = { labels = 'labels.nii', ct = 'ct.nii', complete = true }",
        folder / "case.toml");
    const CtSeries as_read(CtScan::planning(scenario));
    const CtSeries without(CtScan::planning(scenario, plain));
    const CtSeries with(CtScan::planning(scenario, portal));
    const bool has_contrast = liver_hu > 100;
    EXPECT_EQ(as_read.phase(), has_contrast ? portal : plain);
    EXPECT_NEAR(mean_hu(as_read, clinic::tumour_mm), liver_hu, 0.5);
    EXPECT_NEAR(mean_hu(without, clinic::tumour_mm), has_contrast ? 55 : 48, 0.5);
    EXPECT_NEAR(mean_hu(with, clinic::tumour_mm), has_contrast ? 125 : 103, 0.5);
    EXPECT_NE(with.is_contrast_simulated(), has_contrast);
    EXPECT_EQ(mean_hu(with, wall_mm), mean_hu(without, wall_mm));
  }
}

TEST(OwnCt, ARealPortalScanShowsTheZoneWellBelowTheLiver) {
  const Path data = shared_folder() / "data/abdomen";
  if (!exists(data)) GTEST_SKIP() << "it needs " << data;
  const std::string anatomy =
      fmt::format("[anatomy]\nlabels = '{}'\nct = '{}'\ncomplete = true\n",
                  (data / "example_seg.nii.gz").string(), (data / "example_ct.nii.gz").string());
  const Scratch folder;
  const SharedShape liver =
      parse_scenario("format = 2\n" + anatomy, folder / "case.toml")->problem.anatomy.organ;
  const Vec3 burn_mm = liver->bounds().centre() + Vec3(45, -5, 15);
  const Vec3 spared_mm = burn_mm + Vec3(-5, 28, 0);
  ASSERT_TRUE(liver->contains(burn_mm) && liver->contains(spared_mm));
  Trial trial(
      parse_scenario("format = 2\n" + anatomy +
                         probe("cooled-20", burn_mm - Vec3(10, 0, 0), burn_mm + Vec3(150, 0, 0)) +
                         event(0, "start", "mode = 'pulsed'; timer_s = 120") + event(121, "remove"),
                     folder / "case.toml"),
      make_backend("cpu"));
  const Outcome outcome = trial.until(150);
  const CtSeries series(CtScan::of(outcome.status, outcome.fields));
  const auto median_hu = [&](const Vec3& centre_mm) {
    std::vector<float> values =
        series.slice(VoxelGrid::filling(Box{centre_mm, centre_mm}.grown(4), 1)).values;
    std::ranges::sort(values);
    return values[values.size() / 2];
  };
  EXPECT_GE(measured("liver", median_hu(spared_mm)) - measured("zone", median_hu(burn_mm)), 35);
}

}  // namespace
}  // namespace ablate::test
