#include "engine/procedure/treatment_logger.hpp"

#include <algorithm>

#include "engine/assess/debrief.hpp"
#include "engine/assess/lesion.hpp"

namespace ablate {
namespace {

constexpr double injured_damage = 1;

void note_harm(Logbook& log, const Discretisation& grid, const FieldSet& fields, double now_s) {
  for (const auto& [node, tissue] : grid.at_risk) {
    const bool is_burnt = fields.damage[node] >= injured_damage;
    if (!is_burnt && (fields.coldest_c.empty() || fields.coldest_c[node] > lethal_cold_c)) continue;
    const Incident harm{is_burnt ? Incident::Kind::burnt : Incident::Kind::frozen, tissue, now_s,
                        grid.mesh->nodes_mm[node]};
    const auto is_same = [&](const Incident& known) {
      return known.kind == harm.kind && known.tissue == harm.tissue;
    };
    if (std::ranges::none_of(log.incidents, is_same)) log.incidents.push_back(harm);
  }
}

}  // namespace

void TreatmentLogger::start(Logbook& log, std::size_t index, const Probe& probe,
                            const Setting& setting, double now_s) {
  open_burns_.at(index).reset();
  if (setting.mode == Mode::track) return;
  open_burns_.at(index) = log.burns.size();
  log.burns.push_back({probe.tip_mm - probe.model.tip_beyond_middle_mm() * probe.axis,
                       probe.depth_mm(), now_s, 0, probe.model.freezes});
}

void TreatmentLogger::follow(Logbook& log, const Generator& generator, const Solvers& solvers) {
  bool is_sealing = false;
  for (std::size_t probe = 0; probe < open_burns_.size(); ++probe) {
    const Regulator* running = generator.regulator(probe);
    std::optional<std::size_t>& burn = open_burns_[probe];
    if (running == nullptr) burn.reset();
    if (burn) log.burns[*burn].duration_s += tick_s;
    is_sealing = is_sealing || (running != nullptr && running->setting().mode == Mode::track);
  }
  const Solvers::HostState& books = solvers.host();
  if (books.now % ticks_per_s != 0 || (books.grid->at_risk.empty() && !is_sealing)) return;
  const FieldSet fields = solvers.thermal_fields();
  note_harm(log, *books.grid, fields, to_seconds(books.now));
  // A thin track may not outlast the fine mesh that it was burnt on.
  if (is_sealing) seal_tracks(log, *fields.mesh, lesion_level(fields));
}

}  // namespace ablate
