#include "engine/plan/planner.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/approach.hpp"
#include "engine/plan/rehearsal.hpp"
#include "engine/plan/script_text.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

/// Plans, and then runs the scenario that would be saved.
Debrief planned_and_run(const CaseSource& source) {
  CaseSource saved = make_plan(source, *make_backend("cpu")).source.value();
  saved.text = scenario_for(saved, saved.file);
  const SharedScenario scenario = load_scenario(saved);
  return Trial(scenario, make_backend("cpu")).until(scenario->duration_s).debrief;
}

/// A small tumour in a cage of bone, whose last wall has this height.
CaseSource caged(double lid_mm) {
  const auto region = [](const char* tissue, double side_mm, double top_mm) {
    return fmt::format(
        "[[anatomy.region]]\ntissue = '{0}'\nmin_mm = [-{1}, -{1}, -{1}]\nmax_mm = [{1}, {1}, "
        "{2}]\n",
        tissue, side_mm, top_mm);
  };
  return {"cage", "format = 1\nobjective = [{ measure = 'margin', mark = 2 }]\n" + block(70) +
                      region("bone", 28, 28) + region("liver", 24, 28 - lid_mm) +
                      "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n"};
}

TEST(Planner, FindsTheOneWayIn) {
  const Debrief facts = planned_and_run(caged(-1));
  EXPECT_TRUE(facts.score.value().has_passed);
  EXPECT_THAT(facts.log.incidents, testing::IsEmpty());
  EXPECT_EQ(facts.log.burns.size(), 1);
}

TEST(Planner, NamesTheObstacleWhenThereIsNoWay) {
  EXPECT_THAT([] { static_cast<void>(make_plan(caged(4), *make_backend("cpu"))); },
              testing::ThrowsMessage<InputError>(HasSubstr("the bone is in the way")));
}

TEST(Planner, GoesOnFromWhatARunHasBurnt) {
  const Scratch folder;
  static_cast<void>(folder.write(
      "half.toml",
      "format = 2\nduration_s = 120\nobjective = [{ measure = 'margin', mark = 2 }]\n" + block(90) +
          "[[anatomy.tumour]]\ncentre_mm = [-20, 0, 0]\ndiameter_mm = 6\n"
          "[[anatomy.tumour]]\ncentre_mm = [20, 0, 0]\ndiameter_mm = 6\n" +
          probe("cooled-20", {-20, 0, 10}, {-20, 0, -60}) + event(0, "start", "mode = 'pulsed'")));
  ASSERT_EQ(shell(folder, "$ABLATE run half.toml --backend cpu --out out").status, 0);
  const ShellResult early = shell(folder, "$ABLATE plan out/run.replay --at 0 --geometric");
  EXPECT_THAT(early.out, HasSubstr("\n2. "));
  const ShellResult late = shell(folder, "$ABLATE plan out/run.replay --backend cpu");
  EXPECT_THAT(
      late.out,
      testing::AllOf(HasSubstr("[-20, 0, 0] is destroyed with its margin already"),
                     HasSubstr("take the needle out"), HasSubstr("[20, 0, 0] is 100 % destroyed"),
                     testing::Not(HasSubstr("\n3. "))));
}

TEST(Planner, SpeaksOfSpacesAndAngles) {
  const Problem problem = latest_scenario_of("anatomy.patient = 'adult'")->problem;
  // At the side, the eighth rib is at 42 mm, and the ninth at 12 mm.
  EXPECT_EQ(approach_text(problem, {{180, -8, 26}, {100, -8, 26}}),
            "Right, 8th intercostal space, mid-axillary line");
  EXPECT_EQ(approach_text(problem, {{60, 130, -90}, {60, 40, -40}}),
            "Right, subcostal, midclavicular line");
  EXPECT_EQ(angles_text(glm::normalize(Vec3(-1, -1, 0.25))),
            "45° from the vertical, from the right; 10° towards the head");
}

TEST(Planner, ComesFromAboveTheTable) {
  const auto from_the_back = [](const char* position) {
    const Problem problem =
        latest_scenario_of(
            fmt::format("anatomy = {{ patient = 'adult', position = '{}' }}", position))
            ->problem;
    return std::ranges::count_if(Access(problem).axes(),
                                 [](const Vec3& axis) { return axis.y > 0.7; });
  };
  EXPECT_EQ(from_the_back("supine"), 0);
  EXPECT_GT(from_the_back("left-side"), 50);
}

TEST(Solve, WritesASolutionThatPassesAndKeepsTheComments) {
  const Scratch folder;
  const std::string text =
      "format = 2  # Mine.\nobjective = [{ measure = 'margin', mark = 1 }]\n"
      "solution = [\n  { at_s = 0, do = 'scan' },\n]\n" +
      block(70) + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 5\n";
  static_cast<void>(folder.write("case.toml", text));
  const ShellResult stale = shell(folder, "$ABLATE solve case.toml --backend cpu");
  EXPECT_EQ(stale.status, 2);
  EXPECT_THAT(stale.err, HasSubstr("its solution does not pass"));
  EXPECT_EQ(shell(folder, "$ABLATE solve case.toml --force --out case.toml").status, 2);
  EXPECT_THAT(shell(folder, "$ABLATE solve case.toml --backend cpu --out new.toml").out,
              HasSubstr("The solution passes"));
  EXPECT_THAT(read_text(folder / "new.toml"),
              testing::AllOf(HasSubstr("# Mine."), HasSubstr("by_hand = true")));
  EXPECT_EQ(shell(folder, "$ABLATE solve new.toml --backend cpu").status, 0);
}

TEST(Solve, ReplacesASolutionHoweverItWasWritten) {
  const std::vector<Names> steps{{"at_s = 1", "do = 'cough'"}, {"at_s = 2", "do = 'scan'"}};
  for (const std::string earlier :
       {"", "solution = [{ at_s = 0, do = 'stop' }]\n", "[[solution]]\nat_s = 0\ndo = 'stop'\n"}) {
    const Draft solved(
        with_solution("format = 2\nbriefing = '''\nsolution = [\nnone\n]\n'''\n" + earlier, steps));
    EXPECT_EQ(solved.count("solution"), 2);
    EXPECT_EQ(solved.get<std::string>("briefing", ""), "solution = [\nnone\n]\n");
  }
}

TEST(Rehearsal, LeavesNoHarmToShowItselfLater) {
  CaseSource source{"bowel", "format = 1\n" + block(70) +
                                 "[[anatomy.region]]\ntissue = 'bowel'\nmin_mm = [9, -35, -35]\n"
                                 "max_mm = [35, 35, 35]\n"};
  const SharedScenario scenario = load_scenario(source);
  const auto backend = make_backend("cpu");
  Rehearsal rehearsal(scenario, *backend, [] {});
  const auto damage_to_bowel = [&] {
    const Solvers& solvers = rehearsal.simulation().solvers();
    const auto fields = solvers.fields();
    double sum = 0;
    for (const auto& node : solvers.host().grid->at_risk.organs) sum += fields->damage[node.id];
    return sum;
  };
  const Tool tool(tools_from(scenario->models, LawSet::classic).back().model,
                  {.setting = {.watts = 200, .timer_s = 180}, .zone = {13, 18}}, LawSet::classic);
  rehearsal.insert({{&tool, {}, {0, 0, 1}}});
  rehearsal.treat(tool);
  rehearsal.remove();
  const double judged = damage_to_bowel();
  ASSERT_GT(judged, 0);
  rehearsal.wait(30);
  EXPECT_EQ(damage_to_bowel(), judged);
}

class Planned : public testing::TestWithParam<std::string> {};

TEST_P(Planned, PassesTheCase) {
  EXPECT_TRUE(planned_and_run(find_case(GetParam())).score.value().has_passed);
}

const auto number_of = [](const auto& each) { return each.param.substr(5, 1); };
INSTANTIATE_TEST_SUITE_P(Long, Planned, testing::Values("case-1-central", "case-5-bowel"),
                         number_of);
INSTANTIATE_TEST_SUITE_P(Sweep, Planned,
                         testing::Values("case-2-vein", "case-3-capsule", "case-4-dome",
                                         "case-6-large", "case-7-two", "case-8-cryo"),
                         number_of);

TEST(SweepPlanner, CoversARealTumourBetweenTwoVeins) {
  const Path file = shared_folder() / "data/livers/hepaticvessel_008.nii.gz";
  if (!exists(file)) GTEST_SKIP() << "needs the real livers in ../shared";
  EXPECT_GT(measured("coverage", planned_and_run(find_case(file)).tumours.at(0).coverage), 0.95);
}

}  // namespace
}  // namespace ablate::test
