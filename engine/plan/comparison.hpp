#pragma once

#include "engine/plan/planner.hpp"

namespace ablate {

/// One way to go on from a moment. Its probes take the place of those that are in, each with its
/// zone's centre and its axis. Where a setting needs two and one is in, they stand 15 mm apart.
/// A single probe replaces an array of pulse needles, or more probes than its generator drives.
struct Alternative {
  std::string model;
  Setting setting;  ///< It must end by itself.
  bool is_clamped = false;
};

/// What an alternative has done, once the tissue has cooled.
struct Consequence {
  Status status;
  std::shared_ptr<const FieldSet> fields;
  Debrief debrief;
  Rod site;  ///< From the mean of the zones' centres, one millimetre along the first probe.
  double duration_s = 0;
  double energy_j = 0;
  std::vector<std::string> mishaps;  ///< The injuries and cut-offs since that moment.
};

/// Repeats a recorded run up to a moment, without its stress, and gives each alternative from
/// there. Throws `InputError` if no probe is in the tissue then, or an alternative cannot be given.
[[nodiscard]] std::vector<Consequence> compare(const PlanStart& start,
                                               std::span<const Alternative> alternatives,
                                               Backend& backend, const ProgressFraction& report);

}  // namespace ablate
