#pragma once

#include <algorithm>

#include "engine/assess/debrief.hpp"

// What the measures and the critical errors have in common.
namespace ablate {

/// Rounds down, so that nothing is claimed early.
[[nodiscard]] std::string percent(double share);
[[nodiscard]] std::string counted(std::size_t count, std::string_view thing);

[[nodiscard]] double end_of_burns_s(const Debrief& facts);

template <class Predicate>
[[nodiscard]] std::vector<Incident> incidents_where(const Debrief& facts, const Predicate& counts) {
  std::vector<Incident> found;
  std::ranges::copy_if(facts.log.incidents, std::back_inserter(found), counts);
  return found;
}

/// Counts and lists the incidents. `if_none` is said if there is none.
[[nodiscard]] Finding incident_finding(const Problem& problem, const Debrief& facts,
                                       const std::vector<Incident>& incidents, std::string if_none,
                                       std::string advice);

/// Returns the healthy liver that a margin of 15 mm round every tumour would cost.
[[nodiscard]] double generous_loss_ml(const Debrief& facts);

/// The destroyed volume of the body wall, the longest ischaemia in minutes, and the longest time
/// for which an alarm was ignored. Each is both a measure and, beyond a wider limit, a critical
/// error.
[[nodiscard]] Finding wall_finding(const Problem& problem, const Debrief& facts);
[[nodiscard]] Finding clamp_finding(const Debrief& facts);
[[nodiscard]] Finding alarm_finding(const Debrief& facts);

/// Whether the tumour was declined before the needle for the right reason, or the treatment was
/// given up for a grave complication that the trainee did not cause.
[[nodiscard]] bool is_rightly_declined(const Debrief& facts);

// The groups that `measures` consists of, each in a file of its name.
[[nodiscard]] std::span<const Measure> treatment_measures();
[[nodiscard]] std::span<const Measure> pulse_measures();
[[nodiscard]] std::span<const Measure> handling_measures();
[[nodiscard]] std::span<const Measure> safety_measures();
[[nodiscard]] std::span<const Measure> care_measures();
[[nodiscard]] std::span<const Measure> drill_measures();

}  // namespace ablate
