#include "engine/procedure/bedside.hpp"

#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/procedure/dispatch.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// A clear way to the first case's tumour.
constexpr Vec3 entry_mm{135.1, 69.3, -18.2};
constexpr Vec3 tip_mm{94.5, 1.5, -0.8};

void give(Bedside& bedside, const Command& command) {
  static_cast<void>(dispatch(command, bedside));
}

class AtTheBedside : public testing::Test {
 protected:
  void wait(double seconds) {
    for (Tick left = to_ticks(seconds); left > 0; --left) bedside.tick();
  }
  void insert(const Vec3& from_mm, const Vec3& to_mm, double speed_mm_s = 200) {
    give(bedside, {action::Insert{.model = "cooled-30",
                                  .entry_mm = from_mm,
                                  .tip_mm = to_mm,
                                  .speed_mm_s = speed_mm_s,
                                  .is_by_hand = true},
                   0});
    while (bedside.instruments().is_any_moving()) bedside.tick();
  }
  [[nodiscard]] Rod ninth_rib_at_side() const {
    return std::ranges::max(scenario->problem.anatomy.body.ribs.at(9), {},
                            [](const Rod& rod) { return rod.to.x; });
  }
  /// Goes in from the side, that far above the rib's middle, and a little into the liver.
  void insert_beside_ninth_rib(double above_mm) {
    const Rod rib = ninth_rib_at_side();
    hold_breath();
    insert(rib.to + Vec3(50, 0, above_mm), rib.to + Vec3(-14, 0, above_mm));
  }
  void hold_breath() {
    give(bedside, {action::Breath{true}});
    wait(5);
  }
  [[nodiscard]] const Instrument& held() const {
    return bedside.instruments().slots().at(0).value();
  }
  [[nodiscard]] bool has(Injury injury, const char* tissue) const {
    return std::ranges::any_of(bedside.log().incidents, [&](const Incident& each) {
      return each.injury == injury && scenario->problem.tissues[each.tissue].name == tissue;
    });
  }

  SharedScenario scenario = open_case("case-1-central");
  Bedside bedside{scenario};
};

TEST_F(AtTheBedside, AHeldBreathLetsTheNeedleReachItsTarget) {
  hold_breath();
  insert(entry_mm, tip_mm);
  EXPECT_LT(glm::distance(held().probe.tip_mm(), tip_mm), 0.01);
  EXPECT_THAT(bedside.log().incidents, testing::IsEmpty());
  EXPECT_EQ(bedside.log().skin_punctures_s.size(), 1);
  wait(30);
  EXPECT_EQ(bedside.breathing().state(), Breathing::State::free);
}

TEST_F(AtTheBedside, ANeedleThatGoesInDuringABreathMisses) {
  wait(1.8);
  const double descent_mm = tip_mm.z - bedside.motion().to_table(RestPoint(tip_mm)).mm.z;
  EXPECT_GT(descent_mm, 9);
  insert(entry_mm, tip_mm);
  EXPECT_NEAR(held().probe.tip_mm().z - tip_mm.z, descent_mm, 1.5);
}

TEST_F(AtTheBedside, ADeepNeedleTurnsOnlyALittle) {
  hold_breath();
  insert(entry_mm, tip_mm);
  const Probe before = held().probe;
  give(bedside, {action::Steer{before.axis() + Vec3(0.3, -0.3, 0)}});
  EXPECT_TRUE(held().is_bound);
  EXPECT_EQ(held().probe.entry_mm(), before.entry_mm());
  EXPECT_NEAR(glm::distance(held().probe.tip_mm(), before.tip_mm()), 3, 0.2);
  EXPECT_GT(bedside.log().swept_mm2, 50);
}

TEST_F(AtTheBedside, ARibStopsTheNeedle) {
  insert_beside_ninth_rib(0);
  EXPECT_TRUE(has(Injury::struck, "bone"));
  // The rib is 6.6 mm thick, and the tip stays on its outer face.
  EXPECT_GT(held().probe.tip_mm().x, ninth_rib_at_side().to.x + 3);
}

TEST_F(AtTheBedside, AnArteryBleedsJustUnderARib) {
  insert_beside_ninth_rib(-8.4);
  ASSERT_TRUE(has(Injury::punctured, "intercostal-artery"));
  const Complications later = complications(bedside.log(), scenario->problem.tissues, 200);
  EXPECT_TRUE(later.bleeds.at(0).is_in_wall);
  EXPECT_GT(vitals(bedside.log(), scenario->problem.tissues, 200).pulse_per_min, 85);
  EXPECT_THAT(incident_text(bedside.log().incidents.at(0), scenario->problem.tissues),
              testing::StartsWith("intercostal artery was punctured"));
}

TEST_F(AtTheBedside, JustAboveARibIsSafe) {
  insert_beside_ninth_rib(9);
  EXPECT_THAT(bedside.log().incidents, testing::IsEmpty());
  EXPECT_TRUE(scenario->problem.anatomy.organ->contains(held().probe.tip_mm()));
}

TEST_F(AtTheBedside, APathThroughLungCollapsesIt) {
  insert({190, -8, 86}, {110, -8, 86});
  EXPECT_TRUE(has(Injury::punctured, "lung"));
  const Complications later = complications(bedside.log(), scenario->problem.tissues, 200);
  EXPECT_GT(later.pneumothorax_mm, 15);
  EXPECT_LT(vitals(bedside.log(), scenario->problem.tissues, 200).oxygen_percent, 92);
}

TEST(NeedleOutsideTheSkin, StopsAndDoesNotStartAgain) {
  Trial trial(open_case("case-1-central"), make_backend("cpu"));
  const Ray line{tip_mm, glm::normalize(tip_mm - entry_mm)};
  const Vec3 shallow_mm =
      trial->scenario()->problem.anatomy.body.skin_along(line).value() + 3.0 * line.direction;
  trial->apply({action::Insert{
      .model = "cooled-10", .entry_mm = entry_mm, .tip_mm = shallow_mm, .is_at_once = true}});
  const Command start{action::Start{{.mode = "power", .watts = 5}}};
  trial->apply(start);
  trial->run_for(0.2);
  ASSERT_GT(trial->status().generator.watts, 0);

  trial->apply({action::Advance{-8, 40}});
  trial->run_for(0.4);
  const ProbeStatus needle = trial->status().probes.at(0);
  ASSERT_TRUE(needle.probe.is_within(trial->scenario()->problem.anatomy.domain));
  EXPECT_FALSE(needle.setting);
  EXPECT_FALSE(needle.impedance_ohm);
  EXPECT_THAT([&] { trial->apply(start); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("outside the patient")));
}

TEST(Dextrose, PushesTheBowelAway) {
  Bedside bedside(open_case("case-5-bowel"));
  const auto gap_mm = [&] {
    constexpr Vec3 tumour_mm{96, 6, -30};
    const Problem& problem = bedside.present()->problem;
    const TissueId bowel = tissue_id(problem.tissues, "bowel");
    const VoxelGrid near = VoxelGrid::filling(Box{tumour_mm, tumour_mm}.grown(40), 2);
    double least = infinity;
    for (std::size_t index = 0; index < near.count(); ++index) {
      const Vec3 point = near.position_mm(near.place(index));
      if (problem.anatomy.tissue_at(point) != bowel) continue;
      least = std::min(least, glm::distance(point, tumour_mm));
    }
    return least;
  };
  const double before_mm = gap_mm();
  give(bedside, {action::Inject{RestPoint({90, 6, -35}), 120}});
  EXPECT_GT(measured("gap after", gap_mm()), measured("gap before", before_mm) + 8);
}

TEST(Exercise, RefusesWhatItDoesNotAllow) {
  Bedside bedside(scenario_of(block(60) + "[allow]\nprobes = ['cooled-20']\naids = ['ct']\n"));
  EXPECT_THROW(give(bedside, {action::Clamp{}}), InputError);
  EXPECT_THROW(give(bedside, {action::Insert{"cooled-30", {0, 0, -50}, {0, 0, 10}}}), InputError);
  give(bedside, {action::Scan{}});
  EXPECT_EQ(bedside.log().scans_s.size(), 1);
}

TEST(Exercise, LimitsOnlyTheTrainee) {
  Bedside bedside(scenario_of(block(60) + "[allow]\naids = []\n"));
  // Where a command is said to come from gives it no authority.
  EXPECT_THROW(give(bedside, {.action = action::Scan{}, .origin = "case.toml:3"}), InputError);
  give(bedside, {.action = action::Scan{}, .author = Author::instructor});
  give(bedside, {.action = action::Scan{}, .author = Author::script});
  EXPECT_EQ(bedside.log().scans_s.size(), 2);
}

TEST_F(AtTheBedside, TheTipRidesWithTheLiverAndTheEntryStaysInTheSkin) {
  hold_breath();
  insert(entry_mm, tip_mm);
  give(bedside, {action::Breath{false}});
  wait(2);
  const Motion motion = bedside.motion();
  ASSERT_GT(motion.excursion_mm(), 12);
  const NeedlePath& path = held().probe.path;
  const TablePath shown = on_table(held().probe, held().caught, motion).path;
  EXPECT_EQ(shown.entry.mm, path.entry.mm);
  EXPECT_GT(glm::distance(shown.tip.mm, path.tip.mm), 9);
  EXPECT_LT(glm::length(motion.to_rest(shown.tip) - path.tip), 1e-9);
}

TEST_F(AtTheBedside, TheBreathOfTheFirstFormatMovesNeedlesAsOneSlide) {
  auto sliding = std::make_shared<Scenario>(*scenario);
  sliding->breathing.reset();
  bedside = Bedside(sliding);
  wait(1.8);
  EXPECT_LT(bedside.motion().to_table(RestPoint()).mm.z, -13);
  insert(entry_mm, tip_mm);
  EXPECT_GT(held().probe.tip_mm().z - tip_mm.z, 10);

  bedside = Bedside(sliding);
  hold_breath();
  insert(entry_mm, tip_mm);
  give(bedside, {action::Breath{false}});
  wait(2);
  const Motion motion = bedside.motion();
  ASSERT_GT(motion.excursion_mm(), 14);
  const TableProbe shown = on_table(held().probe, held().caught, motion);
  EXPECT_NEAR(glm::distance(shown.tip_mm(), held().probe.tip_mm()), motion.excursion_mm(), 1e-9);
}

static_assert(!std::is_convertible_v<RestPoint, TablePoint> &&
              !std::is_convertible_v<Vec3, RestPoint>);

}  // namespace
}  // namespace ablate::test
