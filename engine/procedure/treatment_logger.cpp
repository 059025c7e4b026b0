#include "engine/procedure/treatment_logger.hpp"

#include <algorithm>

#include "engine/assess/debrief.hpp"
#include "engine/fields/kill.hpp"
#include "engine/physics/schedule.hpp"

namespace ablate {
namespace {

/// Returns the distance from a probe's axis to the far side of its needles.
double half_width_mm(const Probe& probe) {
  const Rod needle = probe.needle_tips().front();
  return glm::length(glm::cross(needle.to - probe.tip_mm(), probe.axis())) + needle.radius;
}

void log_pulse(Logbook& log, const PulseReadout& pulse, double now_s) {
  if (log.trains.size() < pulse.trains) log.trains.push_back({pulse.train, pulse.geometry, now_s});
  Logbook::Train& entry = log.trains.back();
  if (entry.amps.size() < pulse.pulses) entry.amps.push_back(static_cast<float>(pulse.amps));
  entry.was_stopped = pulse.was_stopped;
}

}  // namespace

void TreatmentLogger::start(Logbook& log, std::size_t index, const Probe& probe,
                            const Setting& setting, double now_s) {
  if (setting.train && open_burns_.at(index)) return;  // The train joins those that wait.
  open_burns_.at(index).reset();
  open_track_burns_.at(index).reset();
  if (setting.info().seals_track) {
    open_track_burns_.at(index) = log.track_burns.size();
    log.track_burns.push_back(
        {probe.tip_mm(), probe.path.behind_tip(probe.model.active_mm).mm, half_width_mm(probe)});
    return;
  }
  open_burns_.at(index) = log.burns.size();
  log.burns.push_back({.middle_mm = probe.zone_centre().mm,
                       .depth_mm = probe.depth_mm(),
                       .from_s = now_s,
                       .energy = probe.model.energy,
                       .axis = probe.axis(),
                       .length_mm = probe.model.tines > 0 ? 0 : probe.model.active_mm});
  log.unchecked_advance_mm = 0;
}

void TreatmentLogger::follow(Logbook& log, const Solvers& solvers, const Instruments& instruments) {
  bool is_sealing = false;
  for (std::size_t probe = 0; probe < open_burns_.size(); ++probe) {
    if (solvers.sources().setting(probe) == nullptr) {
      open_burns_[probe].reset();
      open_track_burns_[probe].reset();
    }
    if (const auto& burn = open_burns_[probe]) log.burns[*burn].duration_s += tick_s;
  }
  instruments.for_each([&](std::size_t probe, const Instrument& needle) {
    const std::optional<std::size_t>& open = open_track_burns_[probe];
    if (!open) return;
    is_sealing = true;
    Logbook::TrackBurn& track = log.track_burns[*open];
    const Vec3 back_mm = needle.probe.path.behind_tip(needle.probe.model.active_mm).mm;
    if (glm::dot(back_mm - track.to_mm, needle.probe.axis()) < 0) track.to_mm = back_mm;
  });
  const Solvers::HostState& host = solvers.host();
  if (const auto pulse = solvers.sources().readout().pulse)
    log_pulse(log, *pulse, to_seconds(host.now));
  if (host.blood.circulation().clamped) log.clampings.back().duration_s += tick_s;
  if (is_due(host.now, each_second)) inspect_tissue(log, solvers, is_sealing);
}

void TreatmentLogger::inspect_tissue(Logbook& log, const Solvers& solvers, bool is_sealing) {
  const Discretisation& grid = *solvers.host().grid;
  if (grid.at_risk.empty() && !is_sealing) return;
  const FieldSet fields = solvers.tissue_fields();
  log_thermal_injuries(log, grid.scenario->problem, grid.at_risk, fields,
                       to_seconds(solvers.host().now));
  // This cannot wait for the debrief, since a coarser mesh may lose a thin burnt track.
  if (is_sealing) seal_tracks(log, *fields.mesh, lesion_level(fields));
}

}  // namespace ablate
