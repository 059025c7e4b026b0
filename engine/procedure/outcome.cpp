#include "engine/procedure/outcome.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/access/window.hpp"
#include "engine/assess/tumours.hpp"
#include "engine/base/error.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

bool has_crowded_antennas(const Logbook& log) {
  constexpr double crowded_mm = 8;
  return std::ranges::any_of(log.burns, [&](const Logbook::Burn& one) {
    return one.energy == "microwave" &&
           std::ranges::any_of(log.burns, [&](const Logbook::Burn& other) {
             return &other > &one && other.energy == one.energy &&
                    other.from_s < one.from_s + one.duration_s - tick_s &&
                    glm::distance(one.middle_mm, other.middle_mm) < crowded_mm;
           });
  });
}

/// Returns what a script's author could not have known from its text, once for each kind.
std::vector<std::string> equipment_warnings(const Logbook& log) {
  std::vector<std::string> warnings;
  const auto exposed = std::ranges::find(log.alarms, Alarm::exposed, &Logbook::Alarm::kind);
  if (exposed != log.alarms.end()) {
    warnings.push_back(fmt::format("at {} a running probe was exposed at the skin; put it deeper",
                                   clock_text(exposed->at_s)));
  }
  // A fault of the pads or the coolant is the script's own doing.
  std::set<Alarm> known{Alarm::pad, Alarm::pump, Alarm::coolant, Alarm::exposed};
  for (const Logbook::Alarm& alarm : log.alarms) {
    if (!known.insert(alarm.kind).second) continue;
    warnings.push_back(fmt::format("at {} an alarm sounded: {}", clock_text(alarm.at_s),
                                   lower_case(text_of(alarm.kind).title)));
  }
  if (has_crowded_antennas(log)) {
    warnings.emplace_back(
        "two antennas ran less than 8 mm apart, where their fields act on each other; that is not "
        "simulated, so do not rely on the heat between them");
  }
  std::set<Cutoff> told{Cutoff::capsule};
  for (const auto& [reason, at_s] : log.cutoffs) {
    if (told.insert(reason).second)
      warnings.push_back(
          fmt::format("at {} {}", clock_text(at_s), lower_case(text_of(reason).title)));
  }
  return warnings;
}

/// It is measured only where it counts.
std::optional<double> window_share(const Status& status) {
  const Problem& problem = status.present->problem;
  if (!status.present->exercise.asks_for("window") || !problem.anatomy.is_patient() ||
      !status.ultrasound.touches_skin())
    return std::nullopt;
  return window_on(problem, Beam(problem.anatomy.body, status.ultrasound),
                   find_tumours(problem.anatomy, problem.tissues));
}

}  // namespace

Debrief debrief(const Status& status, const FieldSet& fields) {
  const Scenario& scenario = *status.present;
  const auto is_in = [&](const ProbeStatus& each) {
    return scenario.problem.anatomy.holds(each.probe.tip_mm());
  };
  std::vector<Vec3> needles_mm;
  for (const ProbeStatus& each : status.probes) {
    if (is_in(each) && !each.probe.model.is_for_fluid())
      needles_mm.push_back(each.probe.zone_centre().mm);
  }
  return debrief(scenario.problem, scenario.exercise.objectives, fields, status.log,
                 {.time_s = status.time_s,
                  .finished_s = status.attempt.finished_s,
                  .cooling_s = status.attempt.cooling_s,
                  .is_exam = status.attempt.is_exam,
                  .is_abandoned = status.attempt.is_abandoned,
                  .is_needle_in = std::ranges::any_of(status.probes, is_in),
                  .is_clamped = status.is_clamped,
                  .has_ultrasound = scenario.exercise.allows(Aid::ultrasound),
                  .first_axis = status.lesion_axis,
                  .history = scenario.exercise.history,
                  .declined = status.attempt.declined,
                  .untreatable = scenario.exercise.objectives.untreatable,
                  .window_share = window_share(status),
                  .needles_mm = needles_mm});
}

Outcome assess(const Simulation& simulation) {
  Outcome outcome{simulation.status(), simulation.solvers().fields()};
  const Scenario& scenario = *outcome.status.present;
  const Problem& problem = scenario.problem;
  const FieldSet& fields = *outcome.fields;

  outcome.peak_c = std::ranges::max(fields.temperature_c);
  outcome.energy_error = simulation.solvers().ledger().error();
  outcome.theta = simulation.solvers().heat().theta();
  outcome.heat_steps = simulation.solvers().heat().steps_per_tick();
  for (const auto& [tissue, ml] : tissue_volumes_ml(problem.anatomy)) {
    outcome.tissue_ml[problem.tissues[tissue].name] = ml;
  }
  for (const Sensor& sensor : scenario.sensors) {
    outcome.sensors.push_back(read_at(fields, sensor.at_mm));
  }

  const std::vector<float> level = lesion_level(fields);
  const Vec3& axis = outcome.status.lesion_axis;
  outcome.lesion = measure(*fields.mesh, level, axis);
  if (const auto shrunken = shrunken_mesh(fields, level))
    outcome.shrunken_lesion = measure(*shrunken, level, axis);
  outcome.ice = measure(*fields.mesh, cold_level(fields, freezing_from_c), axis);
  outcome.debrief = debrief(outcome.status, fields);
  outcome.warnings = equipment_warnings(outcome.status.log);
  if (outcome.status.is_stress_lagging) {
    outcome.warnings.emplace_back(
        "the stress did not converge, so do not rely on it; check that the tissue is supported, or "
        "lower poisson");
  }
  if (outcome.theta != problem.theta) {
    outcome.warnings.emplace_back(
        "cells this small would need too many explicit steps, so theta = 1 was used");
  }
  return outcome;
}

std::vector<std::string> add_cooled_lesion(Outcome& outcome, Simulation& simulation) {
  const Problem& problem = outcome.status.present->problem;
  const Logbook& log = outcome.status.log;
  if (!problem.is_calibrated() || (log.burns.empty() && log.track_burns.empty())) return {};
  if (!simulation.attempt().finished_s) simulation.let_cool();
  const FieldSet cooled = simulation.solvers().tissue_fields();
  outcome.cooled_lesion = measure(*cooled.mesh, lesion_level(cooled), outcome.status.lesion_axis);
  std::vector<std::string> warnings;
  for (const Incident& late : std::span(simulation.bedside().log().incidents)
                                  .subspan(outcome.status.log.incidents.size())) {
    warnings.push_back(
        fmt::format("the {} is {} as the tissue cools after the run's end, which the score leaves "
                    "out; end with "
                    "a `finish` event",
                    problem.tissues[late.tissue].name, enum_name(late.injury)));
  }
  return warnings;
}

double Timing::tick_quantile_ms(double fraction) const {
  if (tick_ms.empty()) return 0;
  std::vector<float> sorted = tick_ms;
  std::ranges::sort(sorted);
  const auto rank =
      static_cast<std::size_t>(std::ceil(fraction * static_cast<double>(sorted.size())));
  return sorted[std::max<std::size_t>(rank, 1) - 1];
}

Timing run_to(Simulation& simulation, Tick end, const std::function<void(double)>& report) {
  Timing timing;
  const Stopwatch whole;
  while (true) {
    const std::vector<std::string> refusals = simulation.take_refusals();
    if (!refusals.empty()) throw InputError(refusals.front());
    if (simulation.now() >= end || simulation.attempt().finished_s) break;
    const Stopwatch watch;
    simulation.tick();
    timing.tick_ms.push_back(static_cast<float>(watch.milliseconds()));
    if (report) report(to_seconds(simulation.now()) / to_seconds(end));
  }
  timing.wall_s = whole.seconds();
  simulation.settle();
  return timing;
}

}  // namespace ablate
