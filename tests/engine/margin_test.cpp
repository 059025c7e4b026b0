#include "engine/assess/margin.hpp"

#include <gmock/gmock.h>

#include "engine/assess/debrief.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// A tumour of 6 mm radius at the origin, and then `more` of the anatomy.
SharedScenario tumour_and(const std::string& more = "") {
  return scenario_of(block(48) +
                     "[[anatomy.region]]\ntissue = 'tumour'\ncentre_mm = [0, 0, 0]\n"
                     "radius_mm = 6\n" +
                     more);
}

/// Judges a lesion that is where `depth_mm` is positive.
Debrief judged(const SharedScenario& scenario, const std::function<double(const Vec3&)>& depth_mm) {
  const Problem& problem = scenario->problem;
  const auto tissue_at = [&](const Vec3& point) { return problem.anatomy.tissue_at(point); };
  FieldSet fields{
      std::make_shared<SearchableMesh>(grid_mesh(problem.anatomy.domain, {40, 40, 40}, tissue_at))};
  for (const Vec3& node : fields.mesh->nodes_mm) {
    fields.temperature_c.push_back(37);
    fields.damage.push_back(static_cast<float>(4.6 * std::exp(depth_mm(node))));
    fields.is_fluid.push_back(problem.tissues[tissue_at(node)].is_blood());
  }
  return debrief(problem, {}, fields, {}, {});
}

auto ball(const Vec3& centre_mm, double radius_mm) {
  return [=](const Vec3& point) { return radius_mm - glm::distance(point, centre_mm); };
}

TEST(Margin, IsTheGapBetweenConcentricBalls) {
  const Debrief facts = judged(tumour_and(), ball({}, 13));
  EXPECT_EQ(facts.tumours.at(0).coverage, 1);
  EXPECT_NEAR(facts.tumours[0].margin_mm.value(), 7, 0.15);
  EXPECT_NEAR(facts.liver_lost_ml, 4e-3 / 3 * std::numbers::pi * (2197 - 216), 0.3);
  EXPECT_TRUE(facts.score.value().has_passed);
}

TEST(Margin, IsLeastWhereTheLesionIsOffCentre) {
  const Debrief facts = judged(tumour_and(), ball({4, 0, 0}, 13));
  EXPECT_NEAR(facts.tumours.at(0).margin_mm.value(), 3, 0.15);
  EXPECT_LT(glm::distance(facts.tumours[0].weakest_mm, {-6, 0, 0}), 2.5);
  EXPECT_FALSE(facts.score.value().has_passed);
}

TEST(Margin, IsNegativeWhereTumourSurvives) {
  const Debrief facts = judged(tumour_and(), [](const Vec3& point) { return point.x + 3; });
  // A cap of height 3 is left.
  EXPECT_NEAR(facts.tumours.at(0).coverage, 1 - 9.0 * (18 - 3) / (4 * 216), 0.01);
  EXPECT_NEAR(facts.tumours[0].margin_mm.value(), -3, 0.15);
}

TEST(Margin, FindsALivingCore) {
  const Debrief facts = judged(tumour_and(), [](const Vec3& point) {
    return std::min(14 - glm::length(point), glm::length(point) - 3);
  });
  // The facets of so small a ball take 0.2 mm, and the samples lie 0.35 mm apart.
  EXPECT_NEAR(facts.tumours.at(0).margin_mm.value(), -3, 0.55);
}

TEST(Margin, DoesNotCountWhatLiesBeyondTheLiversSurface) {
  const auto flat_topped = [](const Vec3& point) {
    return std::min(13 - glm::length(point), 8 - point.z);
  };
  const std::string fat =
      "[[anatomy.region]]\ntissue = 'fat'\nmin_mm = [-24, -24, 6.5]\nmax_mm = [24, 24, 24]\n";
  EXPECT_NEAR(judged(tumour_and(), flat_topped).tumours.at(0).margin_mm.value(), 2, 0.15);
  EXPECT_NEAR(judged(tumour_and(fat), flat_topped).tumours.at(0).margin_mm.value(), 7, 0.15);
}

TEST(Margin, DoesNotCountAVesselsLumen) {
  const auto vein = tumour_and(
      "[[anatomy.vessel]]\nfrom_mm = [9, 0, -24]\nto_mm = [9, 0, 24]\nradius_mm = 2\n"
      "speed_m_s = 0.1\n");
  EXPECT_NEAR(judged(vein, ball({}, 13)).tumours.at(0).margin_mm.value(), 7, 0.3);
}

}  // namespace
}  // namespace ablate::test
