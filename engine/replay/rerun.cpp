#include "engine/replay/rerun.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate {
namespace {

void repeat(const Deed& deed, Simulation& simulation) {
  if (deed.author == Deed::Author::script) return;  // It plays itself.
  Command command = deed.command;
  if (deed.author == Deed::Author::instructor) command.place = instructors_place;
  try {
    simulation.apply(command);
  } catch (const InputError&) {
    return;  // The results then differ, which is reported.
  }
}

}  // namespace

SharedScenario recorded_scenario(const Recording& recording, const Progress& progress) {
  CaseSource source = recording.source;
  return load_scenario(source, progress);
}

Timing rerun(const Recording& recording, Simulation& simulation, Tick end,
             const std::function<void()>& follow) {
  Timing timing;
  const Stopwatch whole;
  auto deed = recording.journal.begin();
  while (true) {
    follow();
    for (; deed != recording.journal.end() && deed->at <= simulation.now(); ++deed) {
      repeat(*deed, simulation);
      follow();
    }
    static_cast<void>(simulation.take_refusals());
    if (simulation.now() >= end) break;
    const Stopwatch watch;
    simulation.tick();
    timing.tick_ms.push_back(static_cast<float>(watch.milliseconds()));
  }
  timing.wall_s = whole.seconds();
  return timing;
}

std::string results_text(const Extent& lesion, const Debrief& debrief) {
  std::string text = fmt::format("lesion {:.2f} ml", lesion.volume_ml);
  if (const auto margin_mm = debrief.least_margin_mm()) {
    text += fmt::format(", margin {:.1f} mm", std::floor(10 * *margin_mm) / 10);
  }
  if (const auto& score = debrief.score) {
    text += fmt::format(", score {:.0f}, {}", std::floor(score->total + 1e-6),
                        score->has_passed ? "passed" : "not passed");
  }
  return text;
}

std::string disagreement(const ReplayFacts& recorded, const Outcome& computed) {
  if (!recorded.results) return {};
  const std::string then = results_text(recorded.results->lesion, recorded.results->debrief);
  const std::string now = results_text(computed.lesion, computed.debrief);
  if (then == now) return {};
  return fmt::format("The results differ. Recorded by Ablate {} on {}: {}. Computed here: {}.",
                     recorded.heading.version, recorded.heading.backend, then, now);
}

}  // namespace ablate
