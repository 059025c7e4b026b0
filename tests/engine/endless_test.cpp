// Generated cases: each is what it claims to be, and harder ones measure as harder.
#include "engine/course/endless.hpp"

#include <gmock/gmock.h>

#include "engine/access/clear_path.hpp"
#include "engine/access/neighbours.hpp"
#include "engine/base/parallel.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/course/referral.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

Outcome solved(CaseSource source) {
  source.plays_solution = true;
  const SharedScenario scenario = without_stress(source);
  return Trial(scenario, make_backend("cpu")).until(scenario->duration_s);
}

std::uint32_t first_seed_with(Difficulty difficulty, Reason reason) {
  std::uint32_t seed = 0;
  while (draw_referral(difficulty, seed, 0).untreatable != reason) ++seed;
  return seed;
}

TEST(Referral, FollowsItsSeedAlone) {
  const auto text = [](std::uint32_t seed) {
    return draw_referral(Difficulty::hard, seed, 0).text();
  };
  EXPECT_EQ(text(5), text(5));
  EXPECT_NE(text(5), text(6));
}

TEST(Referral, KeepsItsKindThroughEveryAttempt) {
  const std::uint32_t seed = first_seed_with(Difficulty::hard, Reason::bowel);
  for (int attempt = 1; attempt < 5; ++attempt) {
    const Referral referral = draw_referral(Difficulty::hard, seed, attempt);
    EXPECT_EQ(referral.untreatable, Reason::bowel);
    EXPECT_TRUE(referral.has_adhesions);
  }
}

TEST(EndlessCase, AtTheHilumIsPassedOnlyByDecliningItForItsDuct) {
  CaseSource source =
      generate_case(Difficulty::hard, first_seed_with(Difficulty::hard, Reason::bile_duct));
  EXPECT_EQ(case_name_of(source), "endless-hard");
  const Score right = solved(source).debrief.score.value();
  EXPECT_TRUE(right.has_passed);
  EXPECT_DOUBLE_EQ(right.total, 100);

  const SharedScenario scenario = load_scenario(source);
  for (const std::optional<Reason> reason :
       {std::optional(Reason::size), std::optional<Reason>()}) {
    Trial trial(scenario, make_backend("cpu"));
    trial->apply({action::Finish{.declines = reason}});
    const Score wrong = assess(*trial).debrief.score.value();
    EXPECT_FALSE(wrong.has_passed);
    EXPECT_THAT(wrong.item("decision")->message, testing::HasSubstr("main bile duct"));
  }
}

/// What makes a treatable case hard, whichever way it is treated.
struct Figures {
  double diameter_mm = 0;
  double clearance_mm = 0;  ///< To the nearest organ at risk, large vein or wall.
  double clear_share = 0;
  double energy_kj = 0;
  double mishaps = 0;  ///< Faults at the time-out, complications, and injections that it takes.
  double generating_s = 0;
};

std::optional<Figures> check_case(Difficulty difficulty, std::uint32_t seed) {
  const Stopwatch watch;
  CaseSource source = generate_case(difficulty, seed);
  Figures figures{.generating_s = watch.seconds()};
  const Outcome outcome = solved(source);
  const Score score = outcome.debrief.score.value();
  const SharedScenario scenario = load_scenario(source);
  const std::optional<Reason> untreatable = scenario->exercise.objectives.untreatable;
  fmt::print("  {} {}: {} with {:.0f}, generated in {:.0f} s\n", enum_name(difficulty), seed,
             untreatable ? enum_name(*untreatable) : "treated", score.total, figures.generating_s);
  std::fflush(stdout);
  EXPECT_THAT(score.reasons_to_fail(), testing::IsEmpty()) << enum_name(difficulty) << " " << seed;
  if (untreatable) return std::nullopt;

  const Nodule& tumour = scenario->nodules.front();
  const Neighbours gaps(scenario->problem, tumour.centre_mm, tumour.diameter_mm / 2);
  const CareLog& care = outcome.debrief.log.care;
  figures.diameter_mm = tumour.diameter_mm;
  figures.clearance_mm = std::min({gaps.organ_mm(), gaps.large_vein_mm, gaps.capsule_mm});
  figures.clear_share = clear_share(scenario->problem, tumour.centre_mm);
  figures.energy_kj = outcome.status.generator.energy_j / 1000;
  figures.mishaps =
      static_cast<double>(std::ranges::count_if(care.checks, &CareLog::Check::corrects) +
                          std::ssize(care.complications)) +
      (outcome.status.injected_ml > 0 ? 1 : 0);
  return figures;
}

TEST(LongEndless, ACaseOfEachDifficultyIsPassedByItsSolution) {
  for (const Difficulty difficulty : difficulties) static_cast<void>(check_case(difficulty, 2));
}

TEST(SweepEndless, EveryCaseIsPassedByItsSolutionAndHarderOnesAreHarder) {
  constexpr std::size_t cases = 20;
  std::vector<std::optional<Figures>> all(difficulties.size() * cases);
  run_side_by_side(all.size(), [&](std::size_t index) {
    all[index] = check_case(difficulties.at(index % 3), static_cast<std::uint32_t>(1 + index / 3));
  });
  const auto means = [&](const char* what, double Figures::* member) {
    std::array<double, 3> sums{};
    std::array<double, 3> counts{};
    for (std::size_t index = 0; index < all.size(); ++index) {
      sums.at(index % 3) += all[index].value_or(Figures()).*member;
      counts.at(index % 3) += all[index] ? 1 : 0;
    }
    for (std::size_t level = 0; level < 3; ++level)
      sums.at(level) = measured(fmt::format("{}, {}", what, endless_name(difficulties.at(level))),
                                sums.at(level) / counts.at(level));
    return sums;
  };
  const auto rises = [](const std::array<double, 3>& values) {
    return values[0] < values[1] && values[1] < values[2];
  };
  EXPECT_TRUE(rises(means("diameter", &Figures::diameter_mm)));
  EXPECT_TRUE(rises(means("mishaps", &Figures::mishaps)));
  std::array clearances = means("clearance", &Figures::clearance_mm);
  std::ranges::reverse(clearances);
  EXPECT_TRUE(rises(clearances));
  means("clear share", &Figures::clear_share);
  means("energy", &Figures::energy_kj);
  means("generating", &Figures::generating_s);
}

}  // namespace
}  // namespace ablate::test
