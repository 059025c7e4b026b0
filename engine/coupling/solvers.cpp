#include "engine/coupling/solvers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "engine/base/assign.hpp"
#include "engine/fields/gas.hpp"

namespace ablate {
namespace {

// Periods in ticks. The phases differ, so that no tick has to do everything.
constexpr Tick current_period = 5;
constexpr Tick current_phase = 2;
constexpr Tick idle_current_phase = 12;  // Once a second.
constexpr Tick blood_period = 5;

/// Often enough that the stress is at most about a tenth out of date.
Tick stress_period(const StressSolver& stress, bool is_loaded, bool is_powered) {
  if (is_loaded || stress.drift_per_s() > 0.07) return 5;
  const bool is_calm =
      stress.drift_per_s() < 0.005 && stress.error() < 2 * StressSolver::live_error;
  return is_calm && !is_powered ? 25 : 10;
}

Solvers::SavedState first_memory(const SharedDiscretisation& grid) {
  const Problem& problem = grid->scenario->problem;
  return {.host = {grid, grid->heat, BloodFlow(problem)},
          .heat = {HeatState::uniform(*grid->heat, problem.start_c)}};
}

void require_finite(std::span<const float> values, std::string_view field) {
  if (std::ranges::all_of(values, [](float value) { return std::isfinite(value); })) return;
  throw std::runtime_error(fmt::format(
      "the {} is no longer a finite number; check the sources and tissue values", field));
}

/// What the tissue holds beyond what it began with.
double gained_j(const HeatModel& model, const HeatState& state, double start_c) {
  return stored_j(model, state.enthalpy) -
         stored_j(model, HeatState::uniform(model, start_c).enthalpy);
}

}  // namespace

Solvers::Solvers(Backend& backend, const SharedDiscretisation& grid)
    : Solvers(backend, first_memory(grid)) {
  settle_stress();
}

Solvers::Solvers(Backend& backend, SavedState saved)
    : backend_(backend),

      host_(std::move(saved.host)),
      arrays_(std::make_unique<HeatArrays>(backend, *host_.heat_model)),
      heat_(std::make_unique<HeatSolver>(backend, problem(), *host_.heat_model, *arrays_,
                                         host_.applicators, std::move(saved.heat))) {
  heat_->set_blood(host_.blood);
  backend.write(arrays_->joule, saved.joule);
  backend.write(arrays_->wall_joule, saved.wall_joule);
  for (std::size_t probe = 0; probe < host_.applicators.size(); ++probe) {
    const auto& current = saved.currents[probe];
    if (!current) continue;
    currents_[probe] =
        std::make_unique<CurrentSolver>(backend, *host_.grid->mesh, host_.grid->current, *arrays_,
                                        host_.applicators[probe].rods, *current);
    if (probe == host_.heating) {
      backend.scalar(slot::conductance) = static_cast<float>(current->conductance_s);
    }
  }
  start_stress(std::move(saved.stress));
}

Solvers::SavedState Solvers::save() const {
  const std::size_t count = host_.grid->mesh->nodes_mm.size();
  SavedState saved{host_, heat_->save(), backend_.read<float>(arrays_->joule, count),
                   backend_.read<float>(arrays_->wall_joule, count)};
  for (std::size_t probe = 0; probe < currents_.size(); ++probe) {
    if (currents_[probe]) saved.currents[probe] = currents_[probe]->save();
  }
  if (stress_) saved.stress = stress_->state();
  return saved;
}

void Solvers::start_stress(StressState state) {
  stress_.reset();
  stress_field_.reset();
  const Discretisation& grid = *host_.grid;
  if (!grid.stress) return;
  stress_ = std::make_unique<StressSolver>(backend_, problem().mechanics, *grid.stress, *arrays_,
                                           grid.mesh->nodes_mm.size(), std::move(state));
  stress_->set_loads(host_.loads);
}

HeatState Solvers::move_to(const SharedDiscretisation& grid, const HeatState& state) {
  HeatState moved =
      carry_over(state, *host_.heat_model, *grid->heat, grid->places, problem().start_c);
  host_.ledger.stored_j += gained_j(*grid->heat, moved, problem().start_c) -
                           gained_j(*host_.heat_model, state, problem().start_c);
  StressState stress;
  if (stress_) {
    stress = carry_over(stress_->state(), *host_.grid->stress, *grid->stress, grid->places);
  }
  if (!host_.gas.empty()) {
    std::vector<float> gas(grid->places.size());
    std::ranges::transform(grid->places, gas.begin(),
                           [&](const MeshPoint& place) { return place.sample(host_.gas); });
    host_.gas = std::move(gas);
  }
  stress_.reset();
  currents_ = {};
  host_.grid = grid;
  host_.heat_model = grid->heat;
  arrays_ = std::make_unique<HeatArrays>(backend_, *grid->heat);
  start_stress(std::move(stress));
  return moved;
}

void Solvers::rearrange(const SharedDiscretisation& grid, const Applicators& applicators) {
  carry_blood();
  host_.ledger += heat_->ledger();
  HeatState state = heat_->state();
  heat_.reset();

  const bool is_new_grid = grid != host_.grid;
  if (is_new_grid) state = move_to(grid, state);
  if (!host_.is_blood_current()) {
    host_.heat_model = std::make_shared<HeatModel>(problem(), grid->mesh, grid->corners,
                                                   host_.blood, metal_of(grid->sites));
  }
  heat_ = std::make_unique<HeatSolver>(backend_, problem(), *host_.heat_model, *arrays_,
                                       applicators, HeatSolver::SavedState{std::move(state)});
  heat_->set_blood(host_.blood);
  place_electrodes(applicators);
  if (is_new_grid && stress_) stress_->settle(0, StressSolver::live_error);
}

void Solvers::place_electrodes(const Applicators& applicators) {
  const Applicators before = std::exchange(host_.applicators, applicators);
  for (std::size_t probe = 0; probe < currents_.size(); ++probe) {
    std::unique_ptr<CurrentSolver>& current = currents_[probe];
    if (probe >= applicators.size() || applicators[probe].rods.empty() ||
        !applicators[probe].is_electrode) {
      current.reset();
      continue;
    }
    if (current && before[probe] == applicators[probe]) continue;
    current = std::make_unique<CurrentSolver>(
        backend_, *host_.grid->mesh, host_.grid->current, *arrays_, applicators[probe].rods,
        current ? current->save() : CurrentSolver::SavedState{});
    current->settle();
  }
  host_.heating.reset();
}

void Solvers::clamp(bool on) {
  carry_blood();
  host_.blood.clamp(on);
}

void Solvers::carry_blood() {
  const Tick span = host_.now - std::exchange(host_.blood_at, host_.now);
  if (span == 0 || problem().vessels.empty()) return;
  host_.blood.advance(to_seconds(span), heat_->take_blood_gains_j(), heat_->walls());
  heat_->set_blood(host_.blood);
}

/// The powered electrode's field follows the temperatures at 5 Hz, or half that while it hardly
/// changes. The others take turns to have their impedance measured, once a second.
CurrentSolver* Solvers::enqueue_current(std::optional<std::size_t> powered) {
  if (host_.now % ticks_per_s == idle_current_phase) {
    std::vector<std::size_t> idle;
    for (std::size_t probe = 0; probe < currents_.size(); ++probe) {
      if (currents_[probe] && probe != powered) idle.push_back(probe);
    }
    if (!idle.empty()) {
      const std::size_t probe = idle[host_.now / ticks_per_s % idle.size()];
      currents_[probe]->enqueue_update();
      backend_.finish();
      currents_[probe]->collect();
      host_.heating = probe;
    }
  }
  if (!powered) return nullptr;
  const Tick period = current_period * (currents_[*powered]->is_calm() ? 2 : 1);
  if (powered == host_.heating && host_.now % period != current_phase) return nullptr;
  host_.heating = powered;
  currents_[*powered]->enqueue_update();
  return currents_[*powered].get();
}

void Solvers::advance(const Generator::Drive& drive, const std::vector<PointLoad>& loads) {
  CurrentSolver* current = enqueue_current(drive.probe);
  backend_.scalar(slot::rf_watts) = static_cast<float>(drive.tissue_watts);
  host_.ledger.put_in_j += drive.tissue_watts * tick_s;
  heat_->enqueue_tick();
  ++host_.now;

  const bool is_loaded = !loads.empty() || !host_.loads.empty();
  const bool is_stress_due =
      stress_ && host_.now % stress_period(*stress_, is_loaded, drive.probe.has_value()) == 0;
  const double stress_age_s = to_seconds(host_.now - host_.stress_at);
  if (is_stress_due) {
    if (assign_if_changed(host_.loads, loads)) stress_->set_loads(loads);
    stress_->enqueue_update(stress_age_s);
    host_.stress_at = host_.now;
    stress_field_.reset();
  }

  backend_.finish();
  if (current != nullptr) current->collect();
  if (is_stress_due) stress_->collect(stress_age_s);
  if (host_.now % blood_period == blood_period - 1) carry_blood();
  if (host_.now % ticks_per_s == 0) advance_gas();
}

void Solvers::advance_gas() {
  const auto enthalpy = backend_.read<float>(arrays_->enthalpy, host_.grid->mesh->nodes_mm.size());
  require_finite(enthalpy, "temperature");
  follow_gas(host_.gas, temperatures_c(*host_.heat_model, enthalpy), 1);
}

void Solvers::settle_stress() {
  if (!stress_) return;
  stress_->settle(to_seconds(host_.now - std::exchange(host_.stress_at, host_.now)));
  stress_field_.reset();
}

double Solvers::impedance_ohm(std::size_t probe) const {
  return currents_.at(probe) ? currents_.at(probe)->impedance_ohm() : infinity;
}

HeatLedger Solvers::ledger() const {
  HeatLedger all = host_.ledger;
  all += heat_->ledger();
  return all;
}

FieldSet Solvers::thermal_fields() const {
  const HeatModel& model = *host_.heat_model;
  HeatState state = heat_->state();
  require_finite(state.enthalpy, "temperature");
  require_finite(state.damage, "damage");
  FieldSet fields{model.mesh, temperatures_c(model, state.enthalpy), std::move(state.damage)};
  if (std::ranges::min(state.lowest_enthalpy) < 0) {
    fields.coldest_c = temperatures_c(model, state.lowest_enthalpy);
  }
  const Tissues& tissues = problem().tissues;
  fields.is_blood.reserve(model.tissue.size());
  for (const TissueId id : model.tissue) fields.is_blood.push_back(tissues[id].is_blood);
  return fields;
}

std::shared_ptr<const FieldSet> Solvers::fields() const {
  auto fields = std::make_shared<FieldSet>(thermal_fields());
  fields->gas = host_.gas;
  for (const Applicator& probe : host_.applicators) {
    fields->metal.insert(fields->metal.end(), probe.rods.begin(), probe.rods.end());
  }
  if (stress_ && !stress_field_) {
    auto field = std::make_shared<StressField>(stress_field(*host_.grid->stress, stress_->state()));
    for (const StressTensor& stress : field->stress_pa)
      require_finite(std::array{stress.von_mises()}, "stress");
    stress_field_ = std::move(field);
  }
  fields->stress = stress_field_;
  return fields;
}

}  // namespace ablate
