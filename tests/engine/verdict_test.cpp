// Critical errors, and measures that fit what was done.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/anatomy/vessel_width.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string tumour(const Vec3& at_mm, double diameter_mm = 4) {
  return fmt::format("[[anatomy.tumour]]\ncentre_mm = [{}, {}, {}]\ndiameter_mm = {}\n", at_mm.x,
                     at_mm.y, at_mm.z, diameter_mm);
}

std::string vein(const char* from_mm, const char* to_mm, double radius_mm) {
  return fmt::format(
      "[[anatomy.vessel]]\nfrom_mm = {}\nto_mm = {}\nradius_mm = {}\nspeed_m_s = 0.15\n", from_mm,
      to_mm, radius_mm);
}

/// A burn that passes in 40 s, with `more` added to its scenario.
Outcome small_case(const std::string& more, double until_s = 40, const std::string& top = "") {
  Trial trial(top + block(36) + tumour({}) + probe("cooled-10", {0, 0, 5}, {0, 0, -18}) +
              "[[objective]]\nmeasure = 'margin'\nmark = 0\n" +
              event(0, "start", "mode = 'temperature'; watts = 40; timer_s = 39") + more);
  return trial.until(until_s);
}

Names critical(const Outcome& outcome) {
  return names_of(outcome.debrief.score.value().critical);
}

const Score::Item& item(const Outcome& outcome, const char* measure) {
  const Score::Item* found = outcome.debrief.score.value().item(measure);
  if (found == nullptr) throw std::runtime_error(std::string("no item ") + measure);
  return *found;
}

TEST(Verdict, PassesASoundBurnWithoutItemsForWhatNeverHappened) {
  const Score score = small_case("").debrief.score.value();
  EXPECT_TRUE(score.has_passed);
  for (const char* measure : {"clamp", "alarms", "wall", "scans"})
    EXPECT_EQ(score.item(measure), nullptr);
}

TEST(Verdict, FailsABurnOfSkinWhateverThePoints) {
  const std::string skin =
      "[[anatomy.region]]\ntissue = 'skin'\nmin_mm = [-18, -18, -6]\nmax_mm = [18, 18, -4]\n";
  const Outcome outcome = small_case(skin);
  EXPECT_THAT(critical(outcome), ElementsAre("skin-burn"));
  EXPECT_FALSE(outcome.debrief.score.value().has_passed);
  EXPECT_GT(outcome.debrief.score.value().total, 80);
  EXPECT_TRUE(small_case(skin + "[[critical]]\nerror = 'skin-burn'\nfails = false\n")
                  .debrief.score.value()
                  .has_passed);
}

TEST(Verdict, FailsThePunctureOfAMajorVesselAndChargesForALesserOne) {
  const auto through = [](double radius_mm, const std::string& rule = "") {
    return small_case(vein("[-18, 0, -13]", "[18, 0, -13]", radius_mm) + rule, 0);
  };
  EXPECT_THAT(critical(through(4)), ElementsAre("major-vessel"));
  const Outcome lesser = through(2.5);
  EXPECT_THAT(critical(lesser), IsEmpty());
  EXPECT_FALSE(item(lesser, "vessels").is_met);
  EXPECT_THAT(critical(through(2.5, "[[critical]]\nerror = 'major-vessel'\nlimit = 5\n")),
              ElementsAre("major-vessel"));
}

TEST(Verdict, FailsTheBurnOfAVesselThatOnlyItsFlowWouldProtect) {
  const std::string beside = vein("[5.5, 0, -18]", "[5.5, 0, 18]", 4);
  EXPECT_THAT(critical(small_case(beside)), IsEmpty());
  const Outcome clamped = small_case(beside + event(0, "clamp"));
  EXPECT_THAT(critical(clamped), ElementsAre("major-vessel"));
  EXPECT_THAT(item(clamped, "vessels").message, HasSubstr("portal vein (8 mm wide) was burnt"));
}

TEST(Verdict, TakesTheInstructorsLimitOnLostLiver) {
  EXPECT_THAT(critical(small_case("[[critical]]\nerror = 'overtreatment'\nlimit = 0.05\n")),
              ElementsAre("overtreatment"));
}

TEST(Verdict, GivesEachAlarmWithItsTimeToRespond) {
  const Outcome answered = small_case(event(5, "lift-pad") + event(13, "fix-pad"));
  EXPECT_THAT(item(answered, "alarms").message,
              HasSubstr("Ground pad contact lost at 0:05, answered in 8 s"));
  EXPECT_TRUE(item(answered, "alarms").is_met);

  const Outcome stopped = small_case(event(5, "lift-pad") + event(25, "stop"), 60);
  EXPECT_FALSE(item(stopped, "alarms").is_met);
  EXPECT_GT(item(stopped, "alarms").max_points, item(stopped, "alarms").points);
  EXPECT_EQ(item(answered, "alarms").max_points, 0);
  EXPECT_THAT(critical(stopped), IsEmpty());

  const Outcome ignored = small_case(event(5, "lift-pad"), 45);
  EXPECT_THAT(critical(ignored), ElementsAre("ignored-alarm"));
  EXPECT_THAT(item(ignored, "alarms").message, HasSubstr("never answered"));
}

TEST(Verdict, BlamesTheAlarmAndNotTheTimeForAThinMargin) {
  Trial trial(latest_scenario_of(block(36) + tumour({}) + probe("cooled-10", {0, 0, 5}) +
                                 event(0, "start", "mode = 'pulsed'") + event(5, "lift-pad")),
              make_backend("cpu"));
  const Outcome outcome = trial.until(40);
  EXPECT_THAT(item(outcome, "margin").message, HasSubstr("during an alarm"));
}

TEST(Verdict, CountsClampingThroughShortReleases) {
  const auto clamped = [](double released_s) {
    Trial trial(block(10) + "cells = [2, 2, 2]\n" + tumour({}) + event(0, "clamp") +
                event(1900, "release") + event(1900 + released_s, "clamp"));
    return trial.until(3800 + released_s);
  };
  EXPECT_THAT(critical(clamped(1)), ElementsAre("ischaemia"));
  const Outcome rested = clamped(301);
  EXPECT_THAT(critical(rested), IsEmpty());
  EXPECT_FALSE(item(rested, "clamp").is_met);
}

TEST(Verdict, FailsAnExamThatIsFinishedWithANeedleIn) {
  const std::string finish = event(40, "finish");
  const Outcome left_in = small_case(finish + event(40, "remove"), 50, "exam = true\n");
  EXPECT_THAT(critical(left_in), ElementsAre("needle-left-in"));
  EXPECT_EQ(left_in.debrief.circumstances.finished_s, 40);
  EXPECT_THAT(critical(small_case(event(40, "remove") + finish, 50, "exam = true\n")), IsEmpty());
  EXPECT_THAT(critical(small_case(finish, 50)), IsEmpty());
}

TEST(Verdict, DoesNotMeetARequiredMeasureThatCannotBeJudged) {
  const Outcome outcome = small_case(
      "[[objective]]\nmeasure = 'needle-time'\nrequired = true\n[[objective]]\nmeasure = "
      "'clamp'\nrequired = true\n");
  EXPECT_THAT(outcome.debrief.score.value().reasons_to_fail(), ElementsAre("Needle time"));
  EXPECT_THAT(item(outcome, "needle-time").message, HasSubstr("cannot be judged"));
  EXPECT_EQ(item(outcome, "needle-time").points, 0);
}

TEST(Verdict, RefusesARuleWithTheLineAndTheCause) {
  for (const auto& [keys, cause] :
       {std::pair("error = 'skin-brun'", R"(did you mean "skin-burn")"),
        {"error = 'skin-burn'\nlimit = 2", ":5: this error has no limit"},
        {"error = 'wall-burn'\nlimit = -1", ":5: limit is -1"},
        {"limit = 2", "error is missing"},
        {"error = 'wall-burn'\n[[critical]]\nerror = 'wall-burn'", "has a rule already"}}) {
    const std::string text = "anatomy.block_mm = [30, 30, 30]\n[[critical]]\n" + std::string(keys);
    EXPECT_THAT([&] { static_cast<void>(scenario_of(text)); },
                testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(Track, IsNotSealedIfTheNeedleWentStraightIntoTheTumour) {
  Trial trial(block(36) + tumour({0, 0, -15}, 8) + probe("cooled-10", {0, 0, -6}, {0, 0, -30}));
  const Outcome outcome = trial.until(0);
  EXPECT_THAT(item(outcome, "track").message, HasSubstr("straight into the tumour"));
}

TEST(Punctures, OfOneVeinByOneNeedleAreOne) {
  const std::string needle =
      event(0, "insert",
            "model = 'cluster-25'; entry_mm = [0, 0, -40]; tip_mm = [0, 0, 30]; speed_mm_s = 100");
  EXPECT_EQ(Trial(block(80) + vein("[1, 0, -40]", "[0, 1, 40]", 3.2) + needle)
                .until(1)
                .status.log.incidents.size(),
            1);
  const std::string two =
      vein("[-40, 0, -20]", "[40, 0, -20]", 3) + vein("[-40, 0, 15]", "[40, 0, 15]", 3);
  EXPECT_EQ(Trial(block(80) + two + needle).until(1).status.log.incidents.size(), 2);
}

TEST(Punctures, ByManyNeedlesAreManyAndFail) {
  std::string text = block(40) + tumour({0, 12, 0}) + vein("[-20, 0, 0]", "[20, 0, 0]", 3);
  for (const int x_mm : {0, 4, 8, 12}) {
    text += event(
        0, "insert",
        fmt::format(
            "model = 'cooled-10'; entry_mm = [{0}, 0, -20]; tip_mm = [{0}, 0, 15]; at_once = true",
            x_mm));
  }
  EXPECT_THAT(critical(Trial(text).until(0)), ElementsAre("bleeding"));
}

TEST(VesselWidth, IsFoundFromAnyPointOfAnImportedLumen) {
  for (const double radius_mm : {1.5, 3.0, 6.0}) {
    const Rod rod{{-30, -20, -10}, {30, 20, 10}, radius_mm};
    const SharedShape region =
        make_shape(rod.bounds(), [&](const Vec3& point) { return -rod.distance(point); });
    for (const double share : {0.0, 0.5, 0.95}) {
      EXPECT_NEAR(vessel_width_mm(*region, share * radius_mm * perpendicular(rod.to)),
                  2 * radius_mm, 0.7);
    }
  }
}

TEST(Placement, UnderCtIsNotScoredAsBadUltrasound) {
  const std::string placed = "mechanics.law = 'off'\n[anatomy]\npatient = 'adult'\nseed = 3\n" +
                             tumour({101, 31, 5}, 10) +
                             event(0, "insert",
                                   "model = 'cooled-30'; entry_mm = [144, 70.8, -13.5]; tip_mm = "
                                   "[90.5, 21.3, 9.5]; speed_mm_s = 100");
  const std::string start = event(2, "start", "mode = 'pulsed'");
  EXPECT_THAT(item(Trial(placed + event(1.5, "scan") + start).until(2), "tip-in-view").message,
              HasSubstr("under CT, and 100 %"));
  EXPECT_FALSE(item(Trial(placed + start + event(2, "scan")).until(2), "tip-in-view").is_met);
}

TEST(Margin, IsNeverMoreNegativeThanTheTumourIsWide) {
  Trial trial(block(80) + tumour({30, 0, 0}, 8) + probe("cooled-10", {-20, 0, 5}, {-20, 0, -40}) +
              event(0, "start", "mode = 'temperature'"));
  const Outcome outcome = trial.until(20);
  EXPECT_NEAR(outcome.debrief.tumours.at(0).margin_mm.value(), -8, 0.3);
  EXPECT_THAT(item(outcome, "margin").message, HasSubstr("does not reach the tumour"));
}

TEST(Coverage, DoesNotFallWhenACooledNeedleIsTakenOutAtOnce) {
  Trial trial(block(40) + tumour({}) + probe("cooled-20", {0, 0, 10}, {0, 0, -20}) +
              event(0, "start", "mode = 'power'; watts = 45"));
  ASSERT_EQ(trial.until(90).debrief.tumours.at(0).coverage, 1);
  trial->apply({action::Remove{}});
  EXPECT_EQ(trial.until(90).debrief.tumours.at(0).coverage, 1);
}

TEST(Zones, AreSeparateAndEachAlongItsOwnProbe) {
  Trial trial(block(70) + probe("cooled-20", {-18, 0, 10}, {-18, 0, -35}) +
              probe("cooled-10", {18, 5, 0}, {18, -35, 0}) +
              event(0, "start", "mode = 'temperature'"));
  const Outcome outcome = trial.until(30);
  const std::vector<Zone>& zones = outcome.debrief.zones;
  ASSERT_EQ(zones.size(), 2);
  EXPECT_LT(glm::distance(zones[0].centre_mm, Vec3(-18, 0, 0)), 1);
  EXPECT_LT(glm::distance(zones[1].centre_mm, Vec3(18, 0, 0)), 1);
  EXPECT_NEAR(zones[0].extent.volume_ml + zones[1].extent.volume_ml, outcome.lesion.volume_ml,
              1e-6);
  for (const Zone& zone : zones) EXPECT_GT(zone.extent.long_axis_mm, zone.extent.short_axis_mm);
}

TEST(Zones, LeaveOutTheBurntTrack) {
  Trial trial(block(90) + probe("cooled-10", {0, 0, 25}, {0, 0, -45}) +
              event(0, "start", "mode = 'pulsed'; watts = 40; timer_s = 90") +
              event(100, "start", "mode = 'track'") +
              event(105, "withdraw", "by_mm = 40; speed_mm_s = 1"));
  const double burnt_mm = trial.until(100).lesion.long_axis_mm;
  const Outcome outcome = trial.until(146);
  EXPECT_GT(outcome.lesion.long_axis_mm, burnt_mm + 25);
  ASSERT_EQ(outcome.debrief.zones.size(), 1);
  EXPECT_NEAR(outcome.debrief.zones[0].extent.long_axis_mm, burnt_mm, 4);
}

}  // namespace
}  // namespace ablate::test
