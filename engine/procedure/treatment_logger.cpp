#include "engine/procedure/treatment_logger.hpp"

#include <algorithm>

#include "engine/assess/debrief.hpp"
#include "engine/fields/kill.hpp"
#include "engine/physics/schedule.hpp"

namespace ablate {
namespace {

/// Logs each kind of injury once for each organ.
void log_injuries(Logbook& log, const Discretisation& grid, const FieldSet& fields, double now_s) {
  for (const auto& [node, tissue] : grid.at_risk) {
    const std::optional<Injury> injury = injury_at(fields, node);
    if (!injury) continue;
    const Incident harm{*injury, tissue, now_s, grid.mesh->nodes_mm[node]};
    const auto is_same = [&](const Incident& known) {
      return known.injury == harm.injury && known.tissue == harm.tissue;
    };
    if (std::ranges::none_of(log.incidents, is_same)) log.incidents.push_back(harm);
  }
}

}  // namespace

void TreatmentLogger::start(Logbook& log, std::size_t index, const Probe& probe,
                            const Setting& setting, double now_s) {
  open_burns_.at(index).reset();
  if (setting.info().seals_track) return;
  open_burns_.at(index) = log.burns.size();
  log.burns.push_back({.middle_mm = probe.zone_centre().mm,
                       .depth_mm = probe.depth_mm(),
                       .from_s = now_s,
                       .energy = probe.model.energy});
}

void TreatmentLogger::follow(Logbook& log, const Solvers& solvers) {
  bool is_sealing = false;
  for (std::size_t probe = 0; probe < open_burns_.size(); ++probe) {
    const Setting* running = solvers.sources().setting(probe);
    std::optional<std::size_t>& burn = open_burns_[probe];
    if (running == nullptr) burn.reset();
    if (burn) log.burns[*burn].duration_s += tick_s;
    is_sealing = is_sealing || (running != nullptr && running->info().seals_track);
  }

  const Solvers::HostState& host = solvers.host();
  if (!is_due(host.now, each_second) || (host.grid->at_risk.empty() && !is_sealing)) return;
  const FieldSet fields = solvers.tissue_fields();
  log_injuries(log, *host.grid, fields, to_seconds(host.now));
  // This cannot wait for the debrief, since a coarser mesh may lose a thin burnt track.
  if (is_sealing) seal_tracks(log, *fields.mesh, lesion_level(fields));
}

}  // namespace ablate
