#include "engine/base/error.hpp"
#include "engine/io/results/summary_file.hpp"
#include "tests/support/bedside_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class Levels : public BedsideTest {
 protected:
  void hold_at_skin() {
    const Vec3 skin_mm = anatomy().body.skin_along({tip_mm, axis()}).value();
    give(action::Insert{
        .entry_mm = skin_mm - 25.0 * axis(), .tip_mm = skin_mm - 2.0 * axis(), .is_by_hand = true});
  }
  [[nodiscard]] double off_aim_deg() const {
    return glm::degrees(glm::distance(held().hand(), axis()));
  }
  void scan(const std::function<void(UltrasoundSettings&)>& change) {
    UltrasoundSettings settings = bedside.ultrasound();
    change(settings);
    give(action::Ultrasound{settings});
  }
  [[nodiscard]] double off_guide_mm() const {
    const Ray guide = Beam(anatomy().body, bedside.ultrasound())
                          .ray_of(GuideLine::of(bedside.ultrasound()).value());
    return glm::length(
        lateral(held().in_wall(held().probe.tip_mm()).mm - guide.origin, guide.direction));
  }
};

TEST_F(Levels, ExamsAreGuidedUnlessTheScenarioSaysOtherwise) {
  EXPECT_EQ(bedside.log().handling, Handling::assisted);
  EXPECT_EQ(first_case("exam = true")->exercise.handling, Handling::guided);
  EXPECT_EQ(first_case("exam = true\nhandling = 'assisted'")->exercise.handling,
            Handling::assisted);
  EXPECT_EQ(first_case("exam = true\nallow.aids = ['ct']")->exercise.handling, Handling::freehand);
  EXPECT_EQ(scenario_of("exam = true\n[anatomy]\npatient = 'adult'\n")->exercise.handling,
            Handling::assisted);
  EXPECT_THAT([] { static_cast<void>(latest_scenario_of("handling = 'guided'\n" + block(40))); },
              ThrowsMessage<InputError>(HasSubstr("only to a whole patient")));
}

TEST_F(Levels, CannotBeChangedOnceTheyMatter) {
  give(action::ChooseHandling{Handling::freehand});
  hold_at_skin();
  push(10);
  give(action::Remove{});
  EXPECT_THROW(give(action::ChooseHandling{Handling::assisted}), InputError);
  bedside = Bedside(first_case("exam = true"));
  EXPECT_THAT([&] { give(action::ChooseHandling{Handling::assisted}); },
              ThrowsMessage<InputError>(HasSubstr("sets the handling to guided")));
}

TEST_F(Levels, BeyondAssistedNothingIsDoneForTheTrainee) {
  give(action::ChooseHandling{Handling::guided});
  EXPECT_THROW(give(action::Insert{.entry_mm = entry_mm, .tip_mm = tip_mm, .is_by_hand = true}),
               InputError);
  EXPECT_THROW(scan([](auto& settings) { settings.guide_mm = {0, 60}; }), InputError);
  EXPECT_THROW(scan([](auto& settings) { settings.guide_deg = 27; }), InputError);
  EXPECT_THROW(give(action::Inject{RestPoint({130, 40, -10}), 50}), InputError);
  give(action::ChooseHandling{Handling::freehand});
  EXPECT_THROW(scan([](auto& settings) { settings.guide_deg = 25; }), InputError);
}

TEST_F(Levels, ANeedleInTheGuideGoesWithTheTransducerUntilItIsInTheLiver) {
  give(action::ChooseHandling{Handling::guided});
  EXPECT_THROW(give(action::Mount{}), InputError);
  hold_breath();
  scan([](auto& settings) { settings.guide_deg = 35, settings.is_guide_on_left = true; });
  give(action::Mount{});
  const Vec3 on_left_mm = held().probe.tip_mm();
  scan([](auto& settings) { settings.is_guide_on_left = false, settings.tilt_deg = -2.6; });
  EXPECT_GT(glm::distance(held().probe.tip_mm(), on_left_mm), 50);
  EXPECT_TRUE(bedside.log().skin_punctures_s.empty());
  EXPECT_EQ(bedside.log().swept_mm2, 0);

  push(65);
  ASSERT_TRUE(held().caught);
  EXPECT_LT(measured("off the guide's line", off_guide_mm()), 2);
  EXPECT_EQ(bedside.log().skin_punctures_s.size(), 1);
  EXPECT_THAT([&] { give(action::Mount{}); },
              ThrowsMessage<InputError>(HasSubstr("is in the patient")));
  const Probe placed = held().probe;
  scan([](auto& settings) { settings.gain_db = 4; });
  EXPECT_TRUE(held().is_in_guide);
  scan([](auto& settings) { settings.tilt_deg = 10; });
  EXPECT_FALSE(held().is_in_guide);
  EXPECT_EQ(held().probe, placed);
}

TEST_F(Levels, AFreeHandErrsBySeedAndLeavesThePlane) {
  give(action::ChooseHandling{Handling::freehand});
  const Bedside start = bedside;
  hold_at_skin();
  const Probe first = held().probe;
  double squares = 0;
  int out_of_plane = 0;
  for (int attempt = 0; attempt < 100; ++attempt) {
    hold_at_skin();
    squares += std::pow(off_aim_deg(), 2) / 100;
    const Vec3 at_depth_mm = held().probe.entry_mm() + 70.0 * held().hand();
    out_of_plane +=
        std::abs(glm::dot(at_depth_mm - tip_mm, perpendicular(axis()))) > Beam::half_thickness_mm
            ? 1
            : 0;
  }
  EXPECT_NEAR(measured("rms error in degrees", std::sqrt(squares)), 4.2, 0.8);
  EXPECT_GT(measured("out of the plane, of 100", out_of_plane), 45);

  bedside = start;
  hold_at_skin();
  EXPECT_EQ(held().probe, first);
  // Aiming again keeps the error, and only a correction by eye removes it.
  const double error_deg = off_aim_deg();
  give(action::Steer{axis()});
  EXPECT_NEAR(off_aim_deg(), error_deg, 0.01);
  give(action::Lever{axis() - held().hand(), error_deg});
  EXPECT_LT(off_aim_deg(), 0.5 * error_deg);
}

TEST_F(Levels, AreStatedInTheResults) {
  Trial trial(first_case("handling = 'freehand'"), make_backend("cpu"));
  EXPECT_THAT(summary_json(*trial->scenario(), trial->backend(), trial.until(0), {}),
              HasSubstr(R"("handling": "freehand")"));
}

TEST_F(Levels, ATrackedTransducerTakesThePoseThatItIsGiven) {
  UltrasoundSettings wanted = bedside.ultrasound();
  wanted.at_mm = anatomy().body.project_to_skin({90, 90, -30});
  std::tie(wanted.turn_deg, wanted.rock_deg, wanted.tilt_deg, wanted.press_mm) =
      std::tuple(-140, 17, -23, 9);
  const Beam beam(anatomy().body, wanted);
  give(action::TransducerPose{TablePoint(beam.face_mm), beam.right, beam.down});
  const Beam taken = bedside.live_beam().value();
  EXPECT_LT(glm::distance(taken.point_at({40, 100}).mm, beam.point_at({40, 100}).mm), 0.3);
  EXPECT_NEAR(glm::length(taken.dent_mm), 6, 0.3);
  for (const double lifted_mm : {40.0, 400.0, 9000.0}) {
    give(action::TransducerPose{beam.point_at({0, -lifted_mm}), beam.right, beam.down});
    EXPECT_FALSE(bedside.live_beam());
  }
}

}  // namespace
}  // namespace ablate::test
