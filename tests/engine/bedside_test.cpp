#include "engine/procedure/bedside.hpp"

#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// The way of the first case's solution.
constexpr Vec3 entry_mm{144, 70.8, -13.5};
constexpr Vec3 tip_mm{90.5, 21.3, 9.5};

class AtTheBedside : public testing::Test {
 protected:
  void wait(double seconds) {
    for (Tick left = to_ticks(seconds); left > 0; --left) bedside.tick();
  }
  void insert(const Vec3& from_mm, const Vec3& to_mm, double speed_mm_s = 200) {
    bedside.apply({action::Insert{"cooled-30", from_mm, to_mm, 0, speed_mm_s, true}, 0});
    while (bedside.instruments().is_any_moving()) bedside.tick();
  }
  void hold_breath() {
    bedside.apply({action::Breath{true}});
    wait(5);
  }
  [[nodiscard]] const Instrument& held() const {
    return bedside.instruments().slots().at(0).value();
  }
  [[nodiscard]] bool has(Incident::Kind kind, const char* tissue) const {
    return std::ranges::any_of(bedside.log().incidents, [&](const Incident& each) {
      return each.kind == kind && scenario->problem.tissues[each.tissue].name == tissue;
    });
  }

  SharedScenario scenario = open_case("case-1-central");
  Bedside bedside{scenario};
};

TEST_F(AtTheBedside, AHeldBreathLetsTheNeedleReachItsTarget) {
  hold_breath();
  insert(entry_mm, tip_mm);
  EXPECT_LT(glm::distance(held().probe.tip_mm, tip_mm), 0.01);
  EXPECT_THAT(bedside.log().incidents, testing::IsEmpty());
  EXPECT_EQ(bedside.log().skin_punctures_s.size(), 1);
  wait(30);
  EXPECT_EQ(bedside.breathing().state(), Breathing::State::free);
}

TEST_F(AtTheBedside, ANeedleThatGoesInDuringABreathMisses) {
  wait(1.8);
  EXPECT_LT(bedside.breath_mm().z, -13);
  insert(entry_mm, tip_mm);
  EXPECT_GT(held().probe.tip_mm.z - tip_mm.z, 10);
}

TEST_F(AtTheBedside, ADeepNeedleTurnsOnlyALittle) {
  hold_breath();
  insert(entry_mm, tip_mm);
  const Probe before = held().probe;
  bedside.apply({action::Steer{before.axis + Vec3(0.3, -0.3, 0)}});
  EXPECT_TRUE(held().is_bound);
  EXPECT_EQ(held().probe.entry_mm, before.entry_mm);
  EXPECT_NEAR(glm::distance(held().probe.tip_mm, before.tip_mm), 3, 0.2);
  EXPECT_GT(bedside.log().swept_mm2, 50);
}

TEST_F(AtTheBedside, ARibStopsTheNeedle) {
  insert({190, 0, 23.5}, {80, 0, 23.5});
  EXPECT_TRUE(has(Incident::Kind::struck, "bone"));
  EXPECT_GT(held().probe.tip_mm.x, 145);
}

TEST_F(AtTheBedside, APathThroughLungCollapsesIt) {
  insert({190, 0, 95}, {100, 0, 95});
  EXPECT_TRUE(has(Incident::Kind::punctured, "lung"));
  const Complications later = complications(bedside.log(), scenario->problem.tissues, 200);
  EXPECT_GT(later.pneumothorax_mm, 15);
  EXPECT_LT(later.oxygen_percent, 92);
}

TEST(NeedleOutsideTheSkin, StopsAndDoesNotStartAgain) {
  Trial trial(open_case("case-1-central"), make_backend("cpu"));
  const Vec3 shallow_mm = entry_mm + 3.0 * glm::normalize(tip_mm - entry_mm);
  trial->apply({action::Insert{"cooled-10", entry_mm, shallow_mm, 0, std::nullopt}});
  const Command start{action::Start{{.mode = Mode::power, .watts = 5}}};
  trial->apply(start);
  trial->run_for(0.2);
  ASSERT_GT(trial->status().watts, 0);

  trial->apply({action::Advance{-8, 40}});
  trial->run_for(0.4);
  const ProbeStatus needle = trial->status().probes.at(0);
  ASSERT_TRUE(needle.probe.lies_within(trial->scenario()->problem.anatomy.domain));
  EXPECT_FALSE(needle.setting);
  EXPECT_FALSE(needle.impedance_ohm);
  EXPECT_THAT([&] { trial->apply(start); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("outside the patient")));
}

TEST(Dextrose, PushesTheBowelAway) {
  Bedside bedside(open_case("case-5-bowel"));
  const auto gap_mm = [&] {
    const Problem& problem = bedside.present()->problem;
    const TissueId bowel = tissue_id(problem.tissues, "bowel");
    const VoxelGrid near = VoxelGrid::filling(Box{{111, 43, -41}, {111, 43, -41}}.grown(40), 2);
    double least = infinity;
    for (std::size_t index = 0; index < near.count(); ++index) {
      const Vec3 point = near.position_mm(near.place(index));
      if (problem.anatomy.tissue_at(point) != bowel) continue;
      least = std::min(least, glm::distance(point, {111, 43, -41}));
    }
    return least;
  };
  const double before_mm = gap_mm();
  bedside.apply({action::Inject{{104, 38, -46}, 120}});
  EXPECT_GT(measured("gap after", gap_mm()), measured("gap before", before_mm) + 8);
}

TEST(Exercise, RefusesWhatItDoesNotAllow) {
  Bedside bedside(scenario_of(block(60) + "[allow]\nprobes = ['cooled-20']\naids = ['ct']\n"));
  EXPECT_THROW(bedside.apply({action::Clamp{}}), InputError);
  EXPECT_THROW(bedside.apply({action::Insert{"cooled-30", {0, 0, -50}, {0, 0, 10}}}), InputError);
  bedside.apply({action::Scan{}});
  EXPECT_EQ(bedside.log().scans_s.size(), 1);
}

}  // namespace
}  // namespace ablate::test
