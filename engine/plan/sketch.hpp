#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/plan/plan_step.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// What both a sketch and a checked plan show.
struct Itinerary {
  std::vector<PlanStep> steps;
  std::vector<Rod> needles;           ///< Each needle's path from its entry to its tip.
  std::vector<Vec3> safe_entries_mm;  ///< The safe entry points for the first needle.
  std::vector<std::string> outcome;   ///< Sentences on what it achieves, and what it does not.

  [[nodiscard]] std::string text() const;
};

/// Plans from geometry alone, in seconds, taking each zone as a spheroid. It spares what `burnt`
/// has destroyed, if that is given. Its paths are clear, but nothing has tried its burns.
[[nodiscard]] Itinerary sketch_plan(const Scenario& scenario, const FieldSet* burnt = nullptr);

/// Throws `InputError` if there is none.
[[nodiscard]] std::vector<Tumour> tumours_to_plan(const Problem& problem);

/// Returns the scenario with only the probes of that kind of energy allowed, or as it is if
/// `energy` is empty. Throws `InputError` if it allows none of them.
[[nodiscard]] Scenario limited_to(Scenario scenario, std::string_view energy);
/// Returns the tools of the first kind that the exercise allows or, beside a duct, of one that
/// spares it.
[[nodiscard]] std::vector<Tool> allowed_tools(const Scenario& scenario);

}  // namespace ablate
