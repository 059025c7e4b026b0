#include "engine/replay/rerun.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/recorder.hpp"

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
         names_of(old_score->critical) == names_of(new_score->critical) &&
         std::abs(old_score->total - new_score->total) <= tolerance::points;
}

/// Returns why a recording is not what its header and its label say, or an empty string.
std::string flaw_of(const Recording& recording, const Scenario& scenario) {
  const ReplayHeader& header = recording.header;
  if (!header.fingerprint.empty() &&
      (header.fingerprint != fingerprint_of(recording.source) || header.title != scenario.title)) {
    return "The scenario in the replay is not the one that its header names.";
  }
  const auto finish = std::ranges::find_if(recording.journal, [](const LoggedCommand& entry) {
    return std::holds_alternative<action::Finish>(entry.command.action);
  });
  if (recording.label.is_exam && finish != recording.journal.end() &&
      (std::next(finish) != recording.journal.end() || finish->at < recording.end())) {
    return "The exam goes on after its Finish.";
  }
  return {};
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

Outcome simulate_again(const Recording& recording, const SharedScenario& scenario, Backend& backend,
                       const std::function<void(Tick)>& follow) {
  // The stress changes no result that is compared, and takes time.
  auto quick = std::make_shared<Scenario>(*scenario);
  quick->problem.mechanics.law = StressLaw::off;
  Simulation simulation(quick, backend);
  simulation.set_exam(recording.label.is_exam);
  static_cast<void>(
      rerun(recording, simulation, recording.end(), [&] { follow(simulation.now()); }));
  return assess(simulation);
}

std::string results_text(const Extent& lesion, const Debrief& debrief) {
  std::string text = fmt::format("lesion {:.2f} ml", lesion.volume_ml);
  if (const auto margin_mm = debrief.min_margin_mm()) {
    text += fmt::format(", margin {:.1f} mm", std::floor(10 * *margin_mm) / 10);
  }
  if (const auto& score = debrief.score) {
    text += fmt::format(", score {:.0f}, {}", std::floor(score->total + 1e-6),
                        score->has_passed ? "passed" : "not passed");
    if (!score->has_passed)
      text += fmt::format(" ({})",
                          lower_case(fmt::format("{}", fmt::join(score->reasons_to_fail(), ", "))));
  }
  return text;
}

std::string disagreement(const Recording& recorded, const Outcome& computed,
                         const Backend& backend) {
  if (std::string flaw = flaw_of(recorded, *computed.status.present); !flaw.empty()) return flaw;
  if (!recorded.results || agree(*recorded.results, computed)) return {};
  const ReplayHeader& header = recorded.header;
  return printable(fmt::format(
      "The results differ. Recorded by Ablate {} on {} ({}): {}. Computed here on {} ({}): {}.",
      header.version, header.device, header.backend,
      results_text(recorded.results->lesion, recorded.results->debrief), backend.device(),
      backend.name(), results_text(computed.lesion, computed.debrief)));
}

}  // namespace ablate
