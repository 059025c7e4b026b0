#include <glm/packing.hpp>
#include <numeric>

#include "engine/assess/tumours.hpp"
#include "engine/base/error.hpp"
#include "engine/imaging/echo_volumes.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/recorder.hpp"
#include "tests/support/bedside_fixture.hpp"
#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

class FluidNeedle : public BedsideTest {
 protected:
  /// Returns a needle whose tip goes that far beyond the capsule.
  [[nodiscard]] action::Insert insertion(double beyond_mm) const {
    const Ray way{entry_mm, axis()};
    const double capsule_mm =
        find_crossing(0, 60, [&](double mm) { return anatomy().organ->contains(way.at(mm)); });
    return {.model = fluid_needle().name,
            .entry_mm = entry_mm,
            .tip_mm = way.at(capsule_mm + beyond_mm),
            .is_by_hand = true};
  }
  void place(double beyond_mm) {
    hold_breath();
    give(insertion(beyond_mm));
    come_to_rest();
  }
  /// Returns how much of the needle's way lies in fluid.
  [[nodiscard]] static double fluid_mm(const Scenario& present) {
    const Problem& problem = present.problem;
    double sum_mm = 0;
    for (int step = 0; step < 300; ++step)
      sum_mm += problem.tissues[problem.anatomy.tissue_at(entry_mm + 0.2 * step * axis())].role ==
                        Role::injected_fluid
                    ? 0.2
                    : 0;
    return sum_mm;
  }
};

TEST_F(FluidNeedle, OpensASpaceAsItInjects) {
  place(-1);
  give(action::Infuse{100});
  wait(2);
  const auto fluid_ml = [&] {
    const Problem& problem = bedside.present()->problem;
    return tissue_volumes_ml(problem.anatomy).at(tissue_id(problem.tissues, Role::injected_fluid));
  };
  const double early_ml = measured("after 8 ml", fluid_ml());
  EXPECT_GT(fluid_mm(*bedside.present()), 3);
  EXPECT_NEAR(bedside.injected_ml(), 8, 0.01);
  wait(25);
  EXPECT_GT(measured("after 100 ml", fluid_ml()), 4 * early_ml);
  EXPECT_NEAR(bedside.injected_ml(), 100, 1e-6);
  EXPECT_FALSE(bedside.is_injecting());
  EXPECT_THAT(bedside.log().incidents, testing::IsEmpty());
}

TEST_F(FluidNeedle, RepaintingOnlyTheFluidGivesTheWholeEchoVolume) {
  const Body& body = anatomy().body;
  const Problem pooled = with_pools(scenario, std::vector<Pool>{{{124, 50, -13}, 20}})->problem;
  const EchoVolume dry = acoustic_volume(scenario->problem, body);
  const EchoVolume wet = with_fluid_moved(dry, scenario->problem, pooled, body);
  const auto differing = [](const EchoVolume& one, const EchoVolume& other) {
    return std::inner_product(
        one.values.begin(), one.values.end(), other.values.begin(), 0.0, std::plus(),
        [](std::uint32_t a, std::uint32_t b) {
          // Far from the fluid, the wider bounds of the lifted shapes change the blending slightly.
          return glm::length(glm::unpackUnorm4x8(a) - glm::unpackUnorm4x8(b)) > 0.06F;
        });
  };
  const double changed = measured("voxels changed", differing(wet, dry));
  EXPECT_GT(changed, 10'000);
  EXPECT_LT(measured("of the whole", differing(wet, acoustic_volume(pooled, body))),
            0.01 * changed);
  EXPECT_LT(differing(with_fluid_moved(wet, pooled, scenario->problem, body), dry), 0.01 * changed);
}

TEST_F(FluidNeedle, ItsFluidRunsDownhillAndIsAbsorbed) {
  place(-1);
  give(action::Infuse{100, 10});
  wait(12);
  give(action::Remove{});
  const Pool fresh = bedside.pools().at(0);
  wait(1200);
  const Pool old = bedside.pools().at(0);
  EXPECT_GT(measured("run downhill", glm::dot(old.at_mm - fresh.at_mm, anatomy().body.down)), 10);
  EXPECT_NEAR(measured("ml left", old.ml), 50, 15);
}

TEST_F(FluidNeedle, OpensNoSpaceFromTheWallOrFromWithinTheLiver) {
  for (const auto& [beyond_mm, outlet] :
       {std::pair(-12.0, Outlet::elsewhere), {12.0, Outlet::liver}}) {
    bedside = Bedside(scenario);
    place(beyond_mm);
    give(action::Infuse{100});
    wait(3);
    EXPECT_EQ(held().syringe.value().outlet, outlet);
    EXPECT_TRUE(bedside.pools().empty());
    EXPECT_FALSE(has(Injury::torn));
    wait(12);
    EXPECT_EQ(has(Injury::torn), outlet == Outlet::liver);
    give(action::Stop{});
    EXPECT_FALSE(bedside.is_injecting());
  }
}

TEST_F(FluidNeedle, IsTheOnlyNeedleThatInjectsAndDoesNotAblate) {
  place(-1);
  EXPECT_THROW(give(action::Start{{.mode = "pulsed"}}), InputError);
  give(action::Insert{.entry_mm = entry_mm, .tip_mm = tip_mm, .is_at_once = true});
  EXPECT_THROW(give(action::Infuse{}), InputError);
}

TEST_F(FluidNeedle, ItsFluidReachesTheSolversAndTheReplay) {
  const Scratch folder;
  CaseSource source = find_case("case-1-central");
  Trial trial(load_scenario(source), make_backend("cpu"));
  Recorder recorder(folder / "run.replay", header_of(source, *trial), source, {});
  for (const Action& action :
       std::array<Action, 3>{action::Breath{}, insertion(-1), action::Infuse{60, 10}})
    trial->apply({action});
  while (trial->now() < to_ticks(14)) {
    recorder.follow(*trial);
    trial->tick();
  }
  const double live_mm = fluid_mm(*trial->bedside().present());
  ASSERT_GT(live_mm, 6);
  EXPECT_EQ(trial->solvers().host().grid->scenario, trial->bedside().present());
  EXPECT_EQ(trial->status().shown_probe(), nullptr);

  Playback playback(read_replay(folder / "run.replay"), trial->scenario());
  EXPECT_EQ(fluid_mm(*playback.at(to_ticks(13)).status.present), live_mm);
  EXPECT_EQ(fluid_mm(*playback.at(0).status.present), 0);
}

}  // namespace
}  // namespace ablate::test
