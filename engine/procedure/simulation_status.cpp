// What a simulation tells of itself.
#include "engine/procedure/simulation.hpp"

namespace ablate {

CtScan CtScan::of(const Status& seen, std::shared_ptr<const FieldSet> fields, bool has_contrast) {
  CtScan taken{seen.present, has_contrast, std::move(fields), {}, seen.complications, seen.time_s};
  for (const ProbeStatus& each : seen.probes) taken.probes.push_back(each.probe);
  return taken;
}

Sensed Simulation::sense(std::size_t probe) const {
  const Applicator& applicator = solvers_->host().applicators[probe];
  const bool reads_coolant = state_.generator.coolant_flows(probe) && applicator.film_w_m2_k > 0;
  return {solvers_->impedance_ohm(probe) + state_.generator.return_ohm(),
          reads_coolant ? applicator.coolant_c : solvers_->tip_c(probe)};
}

/// Temperatures are those of the trace, which has a row a second.
bool Simulation::holds(const Condition& condition) const {
  const Generator::Record& record = state_.generator.record();
  switch (condition.kind) {
    case Condition::Kind::rolloffs:
      return record.rolloffs >= condition.least;
    case Condition::Kind::burning_s:
      return record.latest_run_s >= condition.least;
    case Condition::Kind::touched:
      return state_.bedside.log().touched.contains(static_cast<TissueId>(condition.subject));
    default:
      break;
  }
  if (trace().empty()) return false;
  const TraceRow& row = trace().back();
  const std::optional<double> read_c = condition.kind == Condition::Kind::tip_c
                                           ? row.tip_c
                                           : row.sensors[condition.subject].temperature_c;
  // A temperature below the first is reached by cooling.
  const bool cools = condition.least < problem().start_c;
  return read_c && (cools ? *read_c <= condition.least : *read_c >= condition.least);
}

ProbeStatus Simulation::probe_status(std::size_t index, const Instrument& held) const {
  const Generator& generator = state_.generator;
  ProbeStatus probe{
      .index = index,
      .probe = held.probe,
      .destination_mm = held.destination().tip_mm,
      .is_moving = held.is_moving(),
      .tenting_mm = held.force.tenting_mm(),
      .force_n = axial_force_n(held.force.loads(problem(), held.probe), held.probe.axis),
      .coolant_flows = generator.coolant_flows(index) && held.probe.model.film_w_m2_k > 0,
      .on_table = held.on_table(state_.bedside.breath_mm()),
      .is_bound = held.is_bound,
      .is_on_bone = held.bone_mm.has_value(),
      .caught_mm = held.caught_mm};
  if (!solvers_->host().applicators[index].rods.empty()) {
    const Sensed sensed = sense(index);
    probe.tip_c = sensed.tip_c;
    if (std::isfinite(sensed.impedance_ohm)) probe.impedance_ohm = sensed.impedance_ohm;
  }
  if (const Regulator* running = generator.regulator(index)) {
    probe.setting = running->setting();
    probe.is_resting = running->is_resting();
  }
  return probe;
}

Status Simulation::status() const {
  const Generator& generator = state_.generator;
  const Bedside& bedside = state_.bedside;
  const double now_s = to_seconds(now());
  Status status{.time_s = now_s,
                .turn = generator.turn(),
                .watts = generator.watts(),
                .record = generator.record(),
                .lesion_axis = instruments().first_axis(),
                .coolant_switch = generator.coolant_switch(),
                .is_clamped = solvers_->host().blood.circulation().clamped,
                .is_remeshing = state_.remesher.is_building(),
                .stress_error = solvers_->stress_error(),
                .is_stress_lagging = solvers_->is_stress_lagging(),
                .is_pad_lifted = generator.is_pad_lifted(),
                .is_pump_broken = generator.is_pump_broken(),
                .present = bedside.present(),
                .breathing = bedside.breathing(),
                .breath_mm = bedside.breath_mm(),
                .ultrasound = bedside.ultrasound(),
                .injected_ml = bedside.injected_ml(),
                .log = bedside.log(),
                .complications = complications(bedside.log(), problem().tissues, now_s),
                .scan = state_.scan,
                .hint = state_.hint,
                .hint_at_s = state_.hint_at_s};
  instruments().for_each([&](std::size_t index, const Instrument& held) {
    status.probes.push_back(probe_status(index, held));
    for (const Command& command : held.waiting) {
      if (std::holds_alternative<action::Start>(command.action)) status.is_start_waiting = true;
    }
  });
  return status;
}

void Simulation::add_trace_row() {
  const Status seen = status();
  TraceRow row{seen.time_s, seen.watts, seen.record.energy_j};
  if (const ProbeStatus* probe = seen.shown_probe()) {
    row.impedance_ohm = probe->impedance_ohm;
    row.tip_c = probe->tip_c;
  }
  row.force_n = std::exchange(state_.peak_force_n, 0.0);
  const auto fields = scenario_->sensors.empty() ? nullptr : solvers_->fields();
  for (const Sensor& sensor : scenario_->sensors) {
    row.sensors.push_back(read_at(*fields, sensor.at_mm));
  }
  state_.trace.push_back(std::move(row));
}

}  // namespace ablate
