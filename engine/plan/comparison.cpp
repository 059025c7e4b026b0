#include "engine/plan/comparison.hpp"

#include "engine/base/text.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/replay/rerun.hpp"

namespace ablate {
namespace {

constexpr double pair_spacing_mm = 15;
/// A setting without a timer ends by itself; this stands for its length in the progress.
constexpr double usual_s = 400;
constexpr double longest_s = 3600;

void act(Simulation& simulation, Action action) {
  simulation.apply({std::move(action), std::nullopt, Author::script});
}

/// Returns the probes that could treat.
std::vector<Probe> probes_in_tissue(const Status& status) {
  std::vector<Probe> probes;
  for (const ProbeStatus& each : status.probes) {
    if (!each.probe.model.is_for_fluid() &&
        is_in_tissue(each.probe, status.present->problem.anatomy))
      probes.push_back(each.probe);
  }
  return probes;
}

Vec3 centre_of(const std::vector<Probe>& probes) {
  Vec3 sum_mm{};
  for (const Probe& each : probes) sum_mm += each.zone_centre().mm;
  return sum_mm / static_cast<double>(probes.size());
}

void place(Simulation& simulation, std::vector<Probe> probes, const Alternative& alternative) {
  const ProbeModel& model = find_model(simulation.scenario()->models, alternative.model);
  // An array of pulse needles stands round the place where another kind of probe would go.
  const bool is_array =
      energy_of(probes[0].model).has_mode("pulses") && !alternative.setting.joins_probes();
  if (is_array || probes.size() > energy_of(model).sockets) {
    const Vec3 shift_mm = centre_of(probes) - probes[0].zone_centre().mm;
    probes = {Probe::aimed(probes[0].model, probes[0].tip_mm() + shift_mm - probes[0].axis(),
                           probes[0].tip_mm() + shift_mm)};
  }
  const bool needs_partner = alternative.setting.joins_probes() && probes.size() == 1;
  const bool is_other =
      std::ranges::any_of(probes, [&](const Probe& each) { return each.model != model; });
  if (needs_partner || is_other) {
    const Vec3 aside_mm = pair_spacing_mm / 2 * perpendicular(probes[0].axis());
    act(simulation, action::Remove{});
    for (const Probe& each : probes) {
      for (const Vec3& offset_mm :
           needs_partner ? std::vector{-aside_mm, aside_mm} : std::vector{Vec3()}) {
        const Vec3 tip_mm =
            each.zone_centre().mm + offset_mm + model.tip_beyond_middle_mm() * each.axis();
        act(simulation, action::Insert{.model = model.name,
                                       .entry_mm = tip_mm - model.shaft_mm / 2 * each.axis(),
                                       .tip_mm = tip_mm,
                                       .is_at_once = true});
      }
    }
  }
  if (model.tines > 0) act(simulation, action::Deploy{});
}

Consequence give(Simulation& simulation, const Alternative& alternative,
                 const ProgressFraction& report) {
  const Status before = simulation.status();
  const std::vector<Probe> probes = probes_in_tissue(before);
  place(simulation, probes, alternative);
  if (alternative.is_clamped != before.is_clamped)
    act(simulation, action::Clamp{alternative.is_clamped});
  act(simulation, action::Start{alternative.setting});

  double elapsed_s = 0;
  for (Status now = simulation.status();
       (now.is_running() || now.is_start_waiting) && elapsed_s < longest_s;
       now = simulation.status()) {
    simulation.run_for(1);
    report(std::min(++elapsed_s / alternative.setting.timer_s.value_or(usual_s), 1.0));
  }
  act(simulation, action::Clamp{false});
  act(simulation, action::Finish{});

  Consequence result;
  result.status = simulation.status();
  result.fields = simulation.solvers().fields();
  result.debrief = debrief(result.status, *result.fields);
  result.duration_s = result.status.generator.latest_run_s;
  result.energy_j = result.status.generator.energy_j - before.generator.energy_j;
  result.site.from = centre_of(probes);
  result.site.to = result.site.from + probes[0].axis();
  const Logbook& log = result.status.log;
  for (const Incident& each : std::span(log.incidents).subspan(before.log.incidents.size()))
    result.mishaps.push_back("The " + incident_text(each, before.present->problem.tissues));
  for (const Logbook::Cutoff& each : std::span(log.cutoffs).subspan(before.log.cutoffs.size()))
    result.mishaps.emplace_back(text_of(each.reason).title);
  return result;
}

}  // namespace

std::vector<Consequence> compare(const PlanStart& start, std::span<const Alternative> alternatives,
                                 Backend& backend, const ProgressFraction& report) {
  const auto scenario = std::make_shared<Scenario>(*recorded_scenario(*start.recording));
  scenario->problem.mechanics.law = StressLaw::off;
  std::erase_if(scenario->events, [&](const Event& event) { return event.at > start.at; });
  Simulation simulation(scenario, backend);

  double total_s = to_seconds(start.at);
  for (const Alternative& each : alternatives) total_s += each.setting.timer_s.value_or(usual_s);
  static_cast<void>(rerun(*start.recording, simulation, start.at,
                          [&] { report(to_seconds(simulation.now()) / total_s); }));
  simulation.set_exam(false);
  act(simulation, action::Stop{});
  while (simulation.instruments().is_any_moving()) simulation.run_for(1);
  if (probes_in_tissue(simulation.status()).empty())
    throw InputError("no probe is in the tissue; put one where you want to treat");

  const Simulation::Checkpoint moment = simulation.save();
  double done_s = to_seconds(start.at);
  std::vector<Consequence> all;
  all.reserve(alternatives.size());
  for (const Alternative& each : alternatives) {
    const double own_s = each.setting.timer_s.value_or(usual_s);
    simulation.restore(moment);
    all.push_back(
        give(simulation, each, [&](double share) { report((done_s + share * own_s) / total_s); }));
    done_s += own_s;
  }
  return all;
}

}  // namespace ablate
