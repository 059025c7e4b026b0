#include "engine/base/random.hpp"
#include "tests/support/bedside_fixture.hpp"

namespace ablate::test {
namespace {

class TheBreath : public BedsideTest {
 protected:
  [[nodiscard]] Vec3 moved_mm(const Vec3& at_mm) const {
    return bedside.motion().to_table(RestPoint(at_mm)).mm - at_mm;
  }
  [[nodiscard]] const Box& liver() const { return anatomy().organ->bounds(); }

  /// Returns how far towards the feet the middle of the liver is in each of 20 holds.
  std::vector<double> holds_mm(bool is_in) {
    std::vector<double> all(20);
    for (double& descent_mm : all) {
      hold_breath(is_in);
      descent_mm = -moved_mm(liver().centre()).z;
      wait(2);
      EXPECT_EQ(-moved_mm(liver().centre()).z, descent_mm);
      give(action::Breath{false});
      wait(1);
    }
    return all;
  }
};

TEST_F(TheBreath, MapsBackToWithinATenthOfAMillimetre) {
  Random random(1);
  bedside.choose_handling(Handling::freehand);
  double worst_mm = 0;
  for (int tick = 0; tick < 500; ++tick) {
    if (tick % 70 == 0) give(action::Cough{});
    bedside.tick();
    const Motion motion = bedside.motion();
    const Vec3 at_mm = random.within(anatomy().body.skin->bounds());
    worst_mm = std::max(
        {worst_mm, glm::distance(motion.to_rest(motion.to_table(RestPoint(at_mm))).mm, at_mm),
         glm::distance(motion.to_table(motion.to_rest(TablePoint(at_mm))).mm, at_mm),
         glm::distance(motion.ribs().back(motion.ribs().forward(at_mm)), at_mm)});
  }
  EXPECT_LT(measured("worst error", worst_mm), 0.1);
}

TEST_F(TheBreath, HasTheMeasuredAmplitudes) {
  Vec3 mean_mm{};
  double least_mm = infinity;
  double greatest_mm = 0;
  wait(2);
  for (int breath = 0; breath < 200; ++breath, wait(4)) {
    const Vec3 middle_mm = moved_mm(liver().centre());
    mean_mm += middle_mm / 200.0;
    least_mm = std::min(least_mm, -middle_mm.z);
    greatest_mm = std::max(greatest_mm, -middle_mm.z);
  }
  EXPECT_LT(glm::distance(mean_mm, Vec3(1.3, 3.8, -11.9)), 0.3);
  EXPECT_NEAR(greatest_mm - least_mm, 4.3, 0.2);
  EXPECT_GT(moved_mm(liver().high).z / moved_mm(liver().low).z, 1.5);
  const Stretch ribs = bedside.motion().ribs();
  const Vec3 xiphoid_mm = anatomy().body.landmarks.value().xiphoid_mm;
  EXPECT_GT(ribs.forward(xiphoid_mm).z - xiphoid_mm.z, 3);
  EXPECT_EQ(ribs.forward(liver().low), liver().low);
}

TEST_F(TheBreath, IsHeldExactlyOnlyAtTheAssistedLevel) {
  EXPECT_THAT(holds_mm(false), testing::Each(0));
  bedside.choose_handling(Handling::guided);
  const std::vector<double> out_mm = holds_mm(false);
  EXPECT_EQ(std::set(out_mm.begin(), out_mm.end()).size(), out_mm.size());
  EXPECT_THAT(out_mm, testing::Each(testing::DoubleNear(0, 2)));
  EXPECT_GT(std::ranges::max(out_mm) - std::ranges::min(out_mm), 2.5);
  EXPECT_THAT(holds_mm(true), testing::Each(testing::DoubleNear(11.9, 4.2)));
}

TEST_F(TheBreath, NeverJumps) {
  bedside.choose_handling(Handling::guided);
  Random random(2);
  for (int tick = 0; tick < 5000; ++tick) {
    if (tick % 97 == 0) give(action::Breath{random.bits() % 3 > 0, random.bits() % 2 > 0});
    const Vec3 before_mm = moved_mm(liver().high);
    bedside.tick();
    ASSERT_LT(glm::distance(moved_mm(liver().high), before_mm), 1.2) << tick;
  }
}

TEST_F(TheBreath, OnlySlidesInTheFirstFormat) {
  Breathing classic(scenario_of("[anatomy]\npatient = 'adult'\n")->breathing);
  classic.advance(2);
  EXPECT_EQ(classic.motion(anatomy()), Motion({0, 0, -15}));
}

TEST_F(TheBreath, HasTheDepthThatTheScenarioGives) {
  bedside = Bedside(first_case("breath_mm = 5"));
  wait(2);
  EXPECT_NEAR(moved_mm(liver().centre()).z, -5, 1);
}

}  // namespace
}  // namespace ablate::test
