#include "engine/replay/rerun.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate {
namespace {

/// How far the results of two devices may differ.
namespace tolerance {
constexpr double volume_fraction = 0.02;
constexpr double volume_ml = 0.02;
constexpr double margin_mm = 0.3;
constexpr double points = 1;
}  // namespace tolerance

void repeat(const LoggedCommand& entry, Simulation& simulation) {
  if (entry.command.author == Author::script) return;  // The scenario issues it again.
  try {
    simulation.apply(entry.command);
  } catch (const InputError&) {
    return;  // The results then differ, which is reported.
  }
}

bool agree(const Results& recorded, const Outcome& computed) {
  const double recorded_ml = recorded.lesion.volume_ml;
  if (std::abs(computed.lesion.volume_ml - recorded_ml) >
      std::max(tolerance::volume_fraction * recorded_ml, tolerance::volume_ml)) {
    return false;
  }
  const auto recorded_mm = recorded.debrief.min_margin_mm();
  const auto computed_mm = computed.debrief.min_margin_mm();
  if (recorded_mm.has_value() != computed_mm.has_value() ||
      std::abs(recorded_mm.value_or(0) - computed_mm.value_or(0)) > tolerance::margin_mm) {
    return false;
  }
  const std::optional<Score>& old_score = recorded.debrief.score;
  const std::optional<Score>& new_score = computed.debrief.score;
  if (!old_score || !new_score) return !old_score && !new_score;
  return old_score->has_passed == new_score->has_passed &&
         std::abs(old_score->total - new_score->total) <= tolerance::points;
}

}  // namespace

SharedScenario recorded_scenario(const Recording& recording, const Progress& progress) {
  CaseSource source = recording.source;
  return load_scenario(source, progress);
}

Timing rerun(const Recording& recording, Simulation& simulation, Tick end,
             const std::function<void()>& follow) {
  Timing timing;
  const Stopwatch wall_clock;
  auto entry = recording.journal.begin();
  while (true) {
    follow();
    for (; entry != recording.journal.end() && entry->at <= simulation.now(); ++entry) {
      repeat(*entry, simulation);
      follow();
    }
    static_cast<void>(simulation.take_refusals());
    if (simulation.now() >= end) break;
    const Stopwatch watch;
    simulation.tick();
    timing.tick_ms.push_back(static_cast<float>(watch.milliseconds()));
  }
  timing.wall_s = wall_clock.seconds();
  return timing;
}

std::string results_text(const Extent& lesion, const Debrief& debrief) {
  std::string text = fmt::format("lesion {:.2f} ml", lesion.volume_ml);
  if (const auto margin_mm = debrief.min_margin_mm()) {
    text += fmt::format(", margin {:.1f} mm", std::floor(10 * *margin_mm) / 10);
  }
  if (const auto& score = debrief.score) {
    text += fmt::format(", score {:.0f}, {}", std::floor(score->total + 1e-6),
                        score->has_passed ? "passed" : "not passed");
  }
  return text;
}

std::string disagreement(const ReplaySummary& recorded, const Outcome& computed,
                         const Backend& backend) {
  if (!recorded.results || agree(*recorded.results, computed)) return {};
  const ReplayHeader& header = recorded.header;
  return printable(fmt::format(
      "The results differ. Recorded by Ablate {} on {} ({}): {}. Computed here on {} ({}): {}.",
      header.version, header.device, header.backend,
      results_text(recorded.results->lesion, recorded.results->debrief), backend.device(),
      backend.name(), results_text(computed.lesion, computed.debrief)));
}

}  // namespace ablate
