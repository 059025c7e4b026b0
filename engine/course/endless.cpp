#include "engine/course/endless.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/care/physiology.hpp"
#include "engine/course/referral.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/planner.hpp"
#include "engine/plan/script_text.hpp"
#include "engine/plan/search.hpp"

namespace ablate {
namespace {

constexpr int max_attempts = 30;
constexpr int max_burns = 2;
using Solution = std::vector<Names>;

/// Whether the planner's search finds zones of that energy which would give the margin and keep
/// clear of the organs.
bool can_cover(const Scenario& scenario, std::string_view energy) {
  const Problem& problem = scenario.problem;
  const Tumour tumour = tumours_to_plan(problem).front();
  const Aim aim{targets_of(problem, tumour, scenario.exercise.margin_mm()),
                hazards_of(problem, tumour)};
  const std::vector<Tool> tools = allowed_tools(limited_to(scenario, energy));
  const Proposal proposal = propose(problem, tools, aim, Effort::quick);
  return std::ranges::all_of(aim.targets, [&](const Aim::Target& target) {
    return std::ranges::any_of(proposal.placements, [&](const Placement& each) {
      return each.depth_mm(target.at_mm) > 0;
    });
  });
}

std::optional<Solution> declining(const Scenario& scenario, Reason reason) {
  if (can_cover(scenario, "rf") || can_cover(scenario, "microwave")) return std::nullopt;
  return Solution{
      {"at_s = 1", R"(do = "finish")", fmt::format(R"(declines = "{}")", enum_name(reason))}};
}

/// None of these responses changes the burn that the planner has simulated.
void add_response(Complication::Kind kind, Solution& solution) {
  const std::string when = fmt::format(R"(when = {{ complication = "{}" }})", enum_name(kind));
  solution.push_back(
      {when, "after_s = 10", R"(do = "diagnose")", fmt::format(R"(as = "{}")", enum_name(kind))});
  solution.push_back(
      {when, "after_s = 15", R"(do = "give")",
       fmt::format(R"(remedy = "{}")", enum_name(remedy_for(kind).value_or(Remedy::oxygen)))});
}

std::optional<Solution> treating(const Referral& referral, const CaseSource& source,
                                 const Progress& progress, const ProgressFraction& report) {
  // An easy case must yield to plain radiofrequency. The others may need the larger zones of
  // microwave.
  const char* energy = referral.difficulty == Difficulty::easy ? "rf" : "microwave";
  Plan plan = make_solution(source, *make_cpu_backend(), progress, report,
                            {.energy = energy, .max_burns = max_burns});
  if (!plan.debrief.score || !plan.debrief.score->has_passed) return std::nullopt;
  if (referral.complication) add_response(*referral.complication, plan.solution);
  return plan.solution;
}

/// Returns nullopt if the referral is not what it is meant to be.
std::optional<CaseSource> checked(Referral referral, const Progress& progress,
                                  const ProgressFraction& report) {
  CaseSource source{endless_name(referral.difficulty), referral.text()};
  const SharedScenario scenario = load_scenario(source);
  referral.tumours = scenario->nodules;
  for (Nodule& tumour : referral.tumours) tumour.site.reset();
  source.text = referral.text();
  const std::optional<Solution> solution = referral.untreatable
                                               ? declining(*scenario, *referral.untreatable)
                                               : treating(referral, source, progress, report);
  if (!solution) return std::nullopt;
  source.text = with_solution(source.text, *solution);
  source.is_generated = true;
  return source;
}

}  // namespace

std::string endless_name(Difficulty difficulty) {
  return fmt::format("{}{}", endless_prefix, enum_name(difficulty));
}

std::string endless_title(Difficulty difficulty) {
  return fmt::format("A new patient: {}", enum_name(difficulty));
}

std::optional<Difficulty> difficulty_named(std::string_view name) {
  const auto* const found = std::ranges::find(difficulties, name, endless_name);
  return found != difficulties.end() ? std::optional(*found) : std::nullopt;
}

CaseSource generate_case(Difficulty difficulty, std::uint32_t seed, const Progress& progress,
                         const ProgressFraction& report) {
  // The planner's own stages would tell a trainee whether the case can be treated, and how.
  const Progress discreet = [&](std::string_view /*stage*/) {
    progress("Drawing a patient, and checking the case");
  };
  std::string last_cause;
  for (int attempt = 0; attempt < max_attempts; ++attempt) {
    discreet({});
    try {
      if (auto source = checked(draw_referral(difficulty, seed, attempt), discreet, report))
        return *source;
    } catch (const InputError& error) {
      // This liver has no such site, or no safe plan.
      last_cause = fmt::format(" ({})", error.what());
    }
  }
  throw InputError(fmt::format("no sound {} case was found for the seed {}{}; take another",
                               enum_name(difficulty), seed, last_cause));
}

}  // namespace ablate
