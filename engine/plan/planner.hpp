#pragma once

#include "engine/assess/debrief.hpp"
#include "engine/base/progress.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/physics/backend.hpp"
#include "engine/plan/sketch.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

struct Plan : Itinerary {
  /// The case with the plan as its only events. A plan that continues a run has none.
  std::optional<CaseSource> source;
  Debrief debrief;  ///< The outcome in the full simulation.
  std::vector<Names>
      solution;  ///< From `make_solution`: its events, as script_text.hpp takes them.
};

/// A moment of a recorded run.
struct PlanStart {
  SharedRecording recording;
  Tick at = 0;
};

struct PlanOptions {
  std::optional<double> chance;
  std::string energy;  ///< If it is empty, `allowed_tools` chooses.
  int max_burns = 12;  ///< For each tumour.
};

/// Plans from the start of a case, with the probes and aids that it allows. Each burn is proposed
/// by a cheap estimate and then simulated; the tissue that survives is the next burn's target.
/// With a `chance`, it plans in tissue that is less favourable than that share of patients have,
/// and checks the plan in variations of the tissue. Throws `InputError`, naming the obstacle, if a
/// tumour cannot be reached safely.
[[nodiscard]] Plan make_plan(
    const CaseSource& source, Backend& backend, const Progress& progress = ignore_progress,
    const ProgressFraction& report = [](double) {}, const PlanOptions& options = {});

/// Like `make_plan`, for the tumours as they are written, with each needle pushed in by hand and a
/// last scan. The plan's source is the case as it was, but with the plan as its solution.
[[nodiscard]] Plan make_solution(
    const CaseSource& source, Backend& backend, const Progress& progress = ignore_progress,
    const ProgressFraction& report = [](double) {}, const PlanOptions& options = {});

/// Like `make_plan`, but first repeats the run up to that moment and takes its needles out.
[[nodiscard]] Plan continue_plan(
    const PlanStart& start, Backend& backend, const Progress& progress = ignore_progress,
    const ProgressFraction& report = [](double) {}, const PlanOptions& options = {});

}  // namespace ablate
