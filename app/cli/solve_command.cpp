#include "app/cli/solve_command.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "app/export/output_guard.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/plan/planner.hpp"
#include "engine/platform/interrupt.hpp"
#include "engine/procedure/outcome.hpp"

namespace ablate::app {
namespace {

void heed_interrupt(double /*share*/) {
  if (is_interrupted()) throw Cancelled();
}

/// Plays a case's solution as a trainee would see it, with the case's own events.
Score played(CaseSource source, Backend& backend, const Progress& progress) {
  source.plays_solution = true;
  const SharedScenario scenario = load_scenario(source, progress);
  progress("Playing the solution");
  Simulation simulation(scenario, backend);
  while (to_seconds(simulation.now()) < scenario->duration_s) {
    simulation.run_for(1);
    heed_interrupt(0);
  }
  const std::optional<Score> score =
      debrief(simulation.status(), *simulation.solvers().fields()).score;
  if (!score)
    throw InputError(source.file.string() + ": it has no tumour, so nothing is scored; add one");
  return *score;
}

}  // namespace

void solve_case(const SolveRequest& request, const MachineChoice& choice) {
  CaseSource source = request.subject.source();
  const std::string& out = request.scenario;
  if (!out.empty()) require_not_in_use(out, input_files(source));
  if (!out.empty() && !request.is_forced) require_replaceable(out, "solve");
  const Machine machine(choice);
  const ProgressBar bar;
  const Progress progress = [&](std::string_view stage) { bar.announce_stage(stage); };
  const Score score = machine.with_fallback(
      [&] {
        const auto backend = machine.make_backend();
        if (!out.empty()) {
          const Plan plan = make_solution(source, *backend, progress, heed_interrupt);
          if (plan.debrief.score && !plan.debrief.score->has_passed) return *plan.debrief.score;
          source = plan.source.value_or(source);
        }
        return played(source, *backend, progress);
      },
      print_warning);
  bar.clear();
  for (const Score::Item& item : score.items)
    fmt::print("{:<7}{}\n", item.is_met ? "met" : "MISSED", item.message);
  for (const Score::Error& error : score.critical) fmt::print("{:<7}{}\n", "FAILED", error.message);
  std::fflush(stdout);
  if (!score.has_passed) {
    throw InputError(
        fmt::format("{}: {}", source.file.string(),
                    out.empty() ? "its solution does not pass; find a new one with --out"
                                : "the best solution found does not pass; make the case easier"));
  }
  const bool is_moved = !Draft(source.text).named_files().empty();
  if (!out.empty()) write_text(out, is_moved ? scenario_for(source, out) : source.text);
  fmt::print("The solution passes with a score of {:.0f}.{}\n", std::floor(score.total + 1e-6),
             out.empty() ? "" : fmt::format(" It is in {}.", out));
}

}  // namespace ablate::app
