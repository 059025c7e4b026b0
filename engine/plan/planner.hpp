#pragma once

#include "engine/assess/debrief.hpp"
#include "engine/base/progress.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

struct Plan {
  CaseSource source;                  ///< The case with the plan as its only events.
  std::vector<Rod> needles;           ///< Each needle's path from its entry to its tip.
  std::vector<Vec3> safe_entries_mm;  ///< The safe entry points for the first needle.
  Debrief debrief;                    ///< The outcome in the full simulation.
  std::string report;                 ///< One line per step, then the outcome and what survives.
};

/// Plans from the start of a case, with the probes and aids that it allows. Each burn is proposed
/// by a cheap estimate and then simulated; the tissue that survives is the next burn's target.
/// Throws `InputError`, naming the obstacle, if a tumour cannot be reached safely.
[[nodiscard]] Plan make_plan(
    const CaseSource& source, Backend& backend, const Progress& progress = ignore_progress,
    const ProgressFraction& report = [](double) {});

}  // namespace ablate
