#include <utility>

#include "engine/assess/tumours.hpp"
#include "engine/procedure/simulation.hpp"

// What a simulation reports about itself.
namespace ablate {

CtScan CtScan::of(const Status& status, std::shared_ptr<const FieldSet> fields,
                  const action::Scan& protocol) {
  CtScan scan{.scenario = status.present,
              .protocol = protocol,
              .fields = std::move(fields),
              .complications = status.complications,
              .at_s = status.time_s};
  for (const ProbeStatus& each : status.probes) scan.probes.push_back(each.probe);
  return scan;
}

const std::vector<Tumour>& Simulation::tumours() const {
  if (!tumours_) tumours_ = find_tumours(scenario_->problem.anatomy, scenario_->problem.tissues);
  return *tumours_;
}

ProbeStatus Simulation::probe_status(std::size_t index, const Instrument& needle) const {
  const Probe& probe = needle.probe;
  ProbeStatus status{.index = index,
                     .probe = probe,
                     .on_table = on_table(probe, needle.caught, bedside().motion()),
                     .caught = needle.caught,
                     .destination = needle.destination().path.tip,
                     .is_moving = needle.is_moving(),
                     .tenting_mm = needle.force.tenting_mm(),
                     .force_n = axial_force_n(needle.force.loads(problem(), probe), probe.axis()),
                     .is_bound = needle.is_bound,
                     .is_on_bone = needle.bone_mm.has_value(),
                     .is_on_needle = needle.blocked_by.has_value(),
                     .is_exposed = is_exposed(probe, problem().anatomy),
                     .is_in_guide = needle.is_in_guide,
                     .is_tracked = needle.is_tracked,
                     .side_force_n = needle.shaft ? needle.shaft->force_on_hand_n() : Vec3(),
                     .capsule_strain = needle.capsule_strain};
  if (needle.syringe) status.outlet = needle.syringe->outlet;
  if (probe.model.is_for_fluid()) return status;
  static_cast<ProbeReadout&>(status) =
      solvers().sources().read(index, probe.model, solvers().heat());
  return status;
}

std::vector<ProbeStatus> Simulation::probe_statuses() const {
  std::vector<ProbeStatus> all;
  instruments().for_each([&](std::size_t index, const Instrument& needle) {
    all.push_back(probe_status(index, needle));
  });
  return all;
}

Status Simulation::status() const {
  const double now_s = to_seconds(now());
  Status status{.time_s = now_s,
                .probes = probe_statuses(),
                .generator = solvers().sources().readout(),
                .lesion_axis = instruments().first_axis(),
                .is_clamped = solvers_->host().blood.circulation().clamped,
                .is_remeshing = state_.remesher.is_building(),
                .stress_error = solvers_->stress_error(),
                .is_stress_lagging = solvers_->is_stress_lagging(),
                .present = bedside().present(),
                .breathing = bedside().breathing(),
                .motion = bedside().motion(),
                .ultrasound = bedside().ultrasound(),
                .injected_ml = bedside().injected_ml(),
                .pools = bedside().pools(),
                .log = bedside().log(),
                .complications = complications(bedside().log(), problem().tissues, now_s),
                .vitals = vitals(bedside().log(), problem().tissues, now_s),
                .scan = state_.scan,
                .hint = state_.hint,
                .hint_at_s = state_.hint_at_s,
                .attempt = state_.attempt};
  instruments().for_each([&](std::size_t /*index*/, const Instrument& needle) {
    for (const Command& command : needle.waiting) {
      if (is_start(command.action)) status.is_start_waiting = true;
    }
  });
  return status;
}

void Simulation::add_trace_row() {
  const Status seen = status();
  TraceRow row{.time_s = seen.time_s,
               .watts = seen.generator.watts,
               .energy_j = seen.generator.energy_j,
               .force_n = std::exchange(state_.peak_force_n, 0.0)};
  if (const ProbeStatus* probe = seen.shown_probe()) {
    row.impedance_ohm = probe->impedance_ohm;
    row.tip_c = probe->tip_c;
    if (probe->reflected_share) row.reflected_percent = 100 * *probe->reflected_share;
  }
  if (const auto& pulse = seen.generator.pulse; pulse && row.watts > 0) row.amps = pulse->amps;
  const auto fields = scenario_->sensors.empty() ? nullptr : solvers_->fields();
  for (const Sensor& sensor : scenario_->sensors) {
    row.sensors.push_back(read_at(*fields, sensor.at_mm));
  }
  state_.trace.push_back(std::move(row));
}

}  // namespace ablate
