#pragma once

#include "engine/procedure/outcome.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// Loads the case that was recorded.
[[nodiscard]] SharedScenario recorded_scenario(const Recording& recording,
                                               const Progress& progress = ignore_progress);

/// Runs a new simulation of the recorded case to `end` with the recorded commands, calling `follow`
/// at the start and after every tick and command. Commands that are now refused are skipped.
[[nodiscard]] Timing rerun(const Recording& recording, Simulation& simulation, Tick end,
                           const std::function<void()>& follow);

/// Simulates the whole recording without its stress, calling `follow` with the time as it goes.
[[nodiscard]] Outcome simulate_again(const Recording& recording, const SharedScenario& scenario,
                                     Backend& backend, const std::function<void(Tick)>& follow);

/// Returns text such as "lesion 14.2 ml, margin 8.1 mm, score 96, passed".
[[nodiscard]] std::string results_text(const Extent& lesion, const Debrief& debrief);

/// Returns a description of both results and both devices if pass or fail has changed, or a figure
/// differs by more than rounding on another device explains. It also names a flaw in the recording
/// itself. Otherwise it returns an empty string.
[[nodiscard]] std::string disagreement(const Recording& recorded, const Outcome& computed,
                                       const Backend& backend);

}  // namespace ablate
