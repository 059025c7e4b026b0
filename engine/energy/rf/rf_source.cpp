#include "engine/energy/rf/rf_source.hpp"

#include <algorithm>
#include <cmath>

#include "engine/physics/schedule.hpp"

namespace ablate {
namespace {

/// Returns the electrode that follows `probe` in the ring that `joined` form.
std::size_t next_in_ring(std::size_t probe, std::vector<std::size_t> joined,
                         const Applicators& probes) {
  Vec3 centre_mm{};
  for (const std::size_t each : joined)
    centre_mm += probes[each].tip_mm / static_cast<double>(joined.size());
  const Vec3& axis = probes[joined.front()].axis;
  const Vec3 first = perpendicular(axis);
  std::ranges::stable_sort(joined, {}, [&](std::size_t each) {
    const Vec3 outward = probes[each].tip_mm - centre_mm;
    return std::atan2(glm::dot(outward, glm::cross(axis, first)), glm::dot(outward, first));
  });
  return joined[(std::ranges::find(joined, probe) - joined.begin() + 1) % joined.size()];
}

}  // namespace

void RfSource::move_to(const SourceMesh& mesh) {
  solvers_ = {};
  deposit_.reset();
  mesh_ = &mesh.meshed.mesh();
  const auto* prepared = std::any_cast<RfModel>(&mesh.prepared);
  model_ = prepared != nullptr ? &prepared->current : nullptr;
  if (prepared != nullptr) generator_.set_rules(prepared->rules);
  heat_ = &mesh.heat;
}

const Deposit& RfSource::own_deposit() {
  return deposit_ ? *deposit_ : deposit_.emplace(backend_, mesh_->nodes_mm.size());
}

void RfSource::make_solver(std::size_t probe, const CurrentSolver::SavedState& start) {
  solvers_[probe] = std::make_unique<CurrentSolver>(
      backend_, *mesh_, *model_, *heat_, own_deposit(), wirings_[probe].terminals, start);
}

RfSource::Wiring RfSource::wiring_of(std::size_t probe) const {
  Wiring wiring{{.live = probes_[probe].rods, .idle = probes_[probe].neighbours}};
  std::vector<std::size_t> joined = generator_.joined_to(probe);
  std::erase_if(joined, [&](std::size_t each) { return each >= probes_.size(); });
  if (joined.size() < 2 || generator_.leader_of(probe) != probe) return wiring;

  auto& [live, returning, idle] = wiring.terminals;
  const bool is_bipolar = generator_.switching(probe) == Switching::bipolar;
  if (is_bipolar) joined = {probe, next_in_ring(probe, joined, probes_)};
  for (const std::size_t each : joined) {
    if (each == probe) continue;
    std::ranges::copy(probes_[each].rods, std::back_inserter(is_bipolar ? returning : live));
    std::ranges::copy(probes_[each].neighbours, std::back_inserter(idle));
  }
  for (const std::size_t each : joined) {
    for (const Rod& rod : probes_[each].rods) std::erase(idle, rod);
  }
  wiring.electrodes = static_cast<int>(joined.size());
  return wiring;
}

void RfSource::wire(std::size_t probe) {
  const Wiring before = std::exchange(wirings_[probe], wiring_of(probe));
  const std::unique_ptr<CurrentSolver>& solver = solvers_[probe];
  if (solver && before == wirings_[probe]) return;
  // An electrode that has only moved starts from its previous potential.
  const bool is_alike =
      solver && before.terminals.returning.empty() == wirings_[probe].terminals.returning.empty();
  make_solver(probe, is_alike ? solver->save() : CurrentSolver::SavedState());
  solver->settle();
  deposited_.reset();
}

void RfSource::place(const Applicators& probes) {
  probes_ = probes;
  for (std::size_t probe = 0; probe < solvers_.size(); ++probe) {
    if (!is_placed(probes, probe)) {
      solvers_[probe].reset();
    } else {
      wire(probe);
    }
  }
  deposited_.reset();
}

/// A start on tissue that has just dried must not take that impedance for normal.
void RfSource::start(std::size_t probe, HeatSolver& heat) {
  constexpr double same_place_mm = 4;
  if (solvers_.at(probe) && wirings_[probe] != wiring_of(probe)) {
    heat.enqueue_slow_step();
    wire(probe);
  }
  const Measurement first = measure(probe, heat);
  std::vector<Rod> rods = wirings_[probe].terminals.live;
  std::ranges::copy(wirings_[probe].terminals.returning, std::back_inserter(rods));
  const auto is_near = [](const Rod& one, const Rod& other) {
    return glm::distance(one.from, other.from) < same_place_mm &&
           glm::distance(one.to, other.to) < same_place_mm;
  };
  const auto known = std::ranges::find_if(baselines_, [&](const Baseline& each) {
    return std::ranges::equal(each.rods, rods, is_near);
  });
  generator_.start(probe, first, known != baselines_.end() ? known->ohm : infinity);
  if (known == baselines_.end() && first.impedance_ohm > equipment_.pads_ohm)
    baselines_.push_back({rods, first.impedance_ohm});
}

const Setting* RfSource::setting(std::size_t probe) const {
  const Regulator* running = generator_.regulator(probe);
  return running != nullptr ? &running->setting() : nullptr;
}

bool RfSource::coolant_flows(std::size_t probe) const {
  const Regulator* running = generator_.regulator(probe);
  return running != nullptr && running->mode().cools && equipment_.can_cool(probe);
}

Measurement RfSource::measure(std::size_t probe, const HeatSolver& heat) const {
  const Applicator& electrode = probes_.at(probe);
  const bool reads_coolant = coolant_flows(probe) && electrode.film_w_m2_k > 0;
  const std::unique_ptr<CurrentSolver>& solver = solvers_[generator_.leader_of(probe)];
  const double tissue_ohm = solver ? solver->impedance_ohm() : infinity;
  const bool uses_pads = wirings_[probe].terminals.returning.empty();
  return {.impedance_ohm = tissue_ohm + (uses_pads ? equipment_.pads_ohm : 0),
          .tip_c = reads_coolant ? electrode.coolant_c
                                 : heat.thermocouple_c(probe) + wall_rise_k_[probe],
          .is_pump_broken = equipment_.is_pump_broken && electrode.film_w_m2_k > 0};
}

ProbeReadout RfSource::read(std::size_t probe, const HeatSolver& heat) const {
  const Regulator* running = generator_.regulator(generator_.leader_of(probe));
  ProbeReadout readout{.is_resting = running != nullptr && running->is_resting(),
                       .coolant_flows = coolant_flows(probe)};
  if (solvers_.at(probe)) {
    const Measurement measured = measure(probe, heat);
    readout.tip_c = measured.tip_c;
    if (std::isfinite(measured.impedance_ohm)) {
      const bool uses_pads = wirings_[probe].terminals.returning.empty();
      readout.impedance_ohm = measured.impedance_ohm + (uses_pads ? equipment_.pad_fault_ohm() : 0);
    }
  }
  return readout;
}

/// The layer between the metal and the nearest nodes takes about two seconds to warm or cool.
void RfSource::warm_walls(const Generator::Output& output) {
  constexpr double layer_s = 2;
  for (std::size_t probe = 0; probe < probes_.size(); ++probe) {
    const bool is_heated = probe == output.probe && solvers_[probe];
    const double steady_k = is_heated ? output.tissue_watts * solvers_[probe]->wall_rise_k_w() /
                                            wirings_[probe].electrodes
                                      : 0;
    wall_rise_k_[probe] += tick_s / layer_s * (steady_k - wall_rise_k_[probe]);
  }
}

/// The electrodes without power take turns to have their impedance measured.
void RfSource::measure_idle_electrode(Tick now, std::optional<std::size_t> powered,
                                      HeatSolver& heat) {
  std::vector<std::size_t> idle;
  for (std::size_t probe = 0; probe < solvers_.size(); ++probe) {
    if (solvers_[probe] && probe != powered) idle.push_back(probe);
  }
  if (idle.empty()) return;
  const std::size_t probe = idle[now / idle_current_update.period % idle.size()];
  enqueue_update(probe, heat);
  if (!powered) return;
  // The powered electrode's update would overwrite this one's result.
  backend_.finish();
  collect();
}

void RfSource::enqueue_update(std::size_t probe, HeatSolver& heat) {
  heat.enqueue_slow_step();
  deposited_ = probe;
  queued_ = solvers_[probe].get();
  queued_->enqueue_update();
}

bool RfSource::is_update_due(Tick now, std::size_t powered, double tissue_watts) const {
  constexpr double high_watts = 50;
  constexpr double intense_w_mm2 = 1.5;
  const CurrentSolver& solver = *solvers_[powered];
  const Cadence cadence = solver.is_calm() ? calm_current_update : current_update;
  // Dried tissue would gain a hundred kelvin between two of the usual updates. A rising impedance
  // gives warning of that, except at a small electrode, where tissue dries within a few ticks.
  const Regulator* running = generator_.regulator(powered);
  const bool is_drying = tissue_watts > high_watts && solver.is_rising() && running != nullptr &&
                         !running->rests_by_itself();
  const bool is_intense = tissue_watts > intense_w_mm2 * probes_[powered].wall_mm2;
  return powered != deposited_ || is_drying || is_intense || is_due(now, cadence);
}

double RfSource::enqueue(Tick now, HeatSolver& heat) {
  std::vector<Measurement> measured(probes_.size());
  for (std::size_t probe = 0; probe < measured.size(); ++probe) {
    measured[probe] = measure(probe, heat);
    if (!solvers_[probe]) generator_.lose_tip(probe);
  }
  const Generator::Output output = generator_.advance(to_seconds(now), measured, equipment_);
  warm_walls(output);
  for (std::size_t probe = 0; probe < probes_.size(); ++probe) {
    if (solvers_[probe]) heat.set_coolant(probe, coolant_flows(probe));
  }

  if (is_due(now, idle_current_update)) measure_idle_electrode(now, output.probe, heat);
  if (output.probe && is_update_due(now, *output.probe, output.tissue_watts))
    enqueue_update(*output.probe, heat);
  if (deposit_) backend_.scalar(deposit_->watts()) = static_cast<float>(output.tissue_watts);
  return output.tissue_watts;
}

void RfSource::collect() {
  if (queued_ != nullptr) queued_->collect();
  queued_ = nullptr;
}

SourceState RfSource::save() const {
  SavedState saved{generator_, probes_, deposited_, baselines_, wall_rise_k_, wirings_};
  if (deposit_) {
    saved.body = backend_.read<float>(deposit_->body, mesh_->nodes_mm.size());
    saved.wall = backend_.read<float>(deposit_->wall, mesh_->nodes_mm.size());
  }
  for (std::size_t probe = 0; probe < solvers_.size(); ++probe) {
    if (solvers_[probe]) saved.solvers[probe] = solvers_[probe]->save();
  }
  return saved;
}

void RfSource::restore(const SourceState& state) {
  const auto& saved = std::any_cast<const SavedState&>(state);
  generator_ = saved.generator;
  probes_ = saved.probes;
  deposited_ = saved.deposited;
  baselines_ = saved.baselines;
  wall_rise_k_ = saved.wall_rise_k;
  wirings_ = saved.wirings;
  if (saved.body.empty()) return;
  const Deposit& deposit = own_deposit();
  backend_.write(deposit.body, saved.body);
  backend_.write(deposit.wall, saved.wall);
  for (std::size_t probe = 0; probe < solvers_.size(); ++probe) {
    const std::optional<CurrentSolver::SavedState>& solver = saved.solvers[probe];
    if (!solver) continue;
    make_solver(probe, *solver);
    if (probe == deposited_) {
      backend_.scalar(deposit.total()) = static_cast<float>(solver->conductance_s);
    }
  }
}

}  // namespace ablate
