#pragma once

#include "engine/procedure/outcome.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// The case that was recorded.
[[nodiscard]] SharedScenario recorded_scenario(const Recording& recording,
                                               const Progress& progress = ignore_progress);

/// Takes a new simulation of that case to `end` with the recorded commands, calling `follow` at the
/// start and after every tick and command. What is refused this time is passed over.
[[nodiscard]] Timing rerun(const Recording& recording, Simulation& simulation, Tick end,
                           const std::function<void()>& follow);

/// "lesion 14.2 ml, margin 8.1 mm, score 96, passed".
[[nodiscard]] std::string results_text(const Extent& lesion, const Debrief& debrief);

/// Both results and both devices in words, if the verdict has changed or a figure differs by more
/// than the rounding of another device explains; else empty.
[[nodiscard]] std::string disagreement(const ReplayFacts& recorded, const Outcome& computed,
                                       const Backend& backend);

}  // namespace ablate
