#include "engine/needle/track_guard.hpp"

#include <algorithm>

namespace ablate {
namespace {

// All assumed.
constexpr double at_capsule_mm = 2;
constexpr double dwell_s = 7;

/// Whether the near end of every needle's electrode would be in the liver that much farther back.
bool is_in_liver(const Probe& probe, const Anatomy& anatomy, double back_mm) {
  return std::ranges::all_of(probe.needle_tips(), [&](const Rod& rod) {
    return anatomy.subject_contains(rod.from - back_mm * probe.axis());
  });
}

}  // namespace

bool TrackGuard::must_end(const Instrument& needle, const Scenario& scenario) {
  const Anatomy& anatomy = scenario.problem.anatomy;
  const Probe& probe = needle.probe;
  if (anatomy.is_bench()) return false;
  // Scripts of format 1 withdraw until the middle of the electrode is at the capsule.
  if (scenario.format < 2 && needle.started_by == Author::script)
    return !anatomy.organ->contains(probe.tip_mm());
  at_capsule_ = is_in_liver(probe, anatomy, at_capsule_mm) ? 0 : at_capsule_ + 1;
  return at_capsule_ >= to_ticks(dwell_s) || !is_in_liver(probe, anatomy, 0);
}

double track_length_mm(const Probe& probe, const Anatomy& anatomy) {
  constexpr double step_mm = 0.5;
  int steps = 0;
  while (steps * step_mm < probe.model.shaft_mm &&
         is_in_liver(probe, anatomy, steps * step_mm + at_capsule_mm))
    ++steps;
  return steps * step_mm;
}

}  // namespace ablate
