#include "engine/coupling/solvers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "engine/base/assign.hpp"
#include "engine/fields/frost.hpp"
#include "engine/fields/gas.hpp"
#include "engine/fields/sampling.hpp"
#include "engine/physics/schedule.hpp"

namespace ablate {
namespace {

/// The stress is read and shown once a second. Updates in between serve to follow a needle, or keep
/// each Newton step small while the stress changes quickly.
Cadence stress_cadence(const StressSolver& stress, bool is_loaded) {
  constexpr double fast_drift_per_s = 0.07;
  const bool is_changing =
      stress.drift_per_s() > fast_drift_per_s || stress.error() > 3 * StressSolver::live_error;
  return is_loaded || is_changing ? quick_stress_update : each_second;
}

Solvers::SavedState initial_state(const SharedDiscretisation& grid) {
  const Problem& problem = grid->scenario->problem;
  return {.host = {grid, grid->heat, BloodFlow(problem)},
          .heat = {HeatState::uniform(*grid->heat, problem.start_c)},
          .sources = {.equipment = {.pads_ohm = grid->scenario->return_ohm,
                                    .has_pad_monitor = grid->scenario->format >= 2}}};
}

void require_finite(std::span<const float> values, std::string_view field) {
  int faults = 0;  // A loop without an exit can be vectorised.
  for (const float value : values) faults += std::isfinite(value) ? 0 : 1;
  if (faults == 0) return;
  throw std::runtime_error(fmt::format(
      "the {} is no longer a finite number; check the sources and tissue values", field));
}

/// Returns the heat that the tissue has gained since the start.
double gained_j(const HeatModel& model, const HeatState& state, double start_c) {
  return stored_j(model, state.enthalpy) -
         stored_j(model, HeatState::uniform(model, start_c).enthalpy);
}

}  // namespace

Solvers::Solvers(Backend& backend, const SharedDiscretisation& grid)
    : Solvers(backend, initial_state(grid)) {
  settle_stress();
}

Solvers::Solvers(Backend& backend, SavedState saved)
    : backend_(backend), host_(std::move(saved.host)), sources_(backend) {
  allocate_for_grid();
  start_heat(std::move(saved.heat));
  sources_.restore(saved.sources);
  start_stress(std::move(saved.stress));
}

Solvers::SavedState Solvers::save() const {
  return {.host = host_,
          .heat = heat_->save(),
          .sources = sources_.save(),
          .stress = stress_ ? stress_->state() : StressState()};
}

void Solvers::allocate_for_grid() {
  arrays_ = std::make_unique<HeatArrays>(backend_, *host_.heat_model);
  const Discretisation& grid = *host_.grid;
  sources_.move_to({&problem(), grid.heat.get(), &grid.corners, host_.grid}, grid.source_models,
                   *arrays_, host_.fields);
}

void Solvers::start_heat(HeatSolver::SavedState state) {
  heat_ = std::make_unique<HeatSolver>(backend_, problem(), *host_.heat_model, *arrays_,
                                       host_.applicators, sources_.deposits(host_.applicators),
                                       std::move(state));
  heat_->set_blood(host_.blood);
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
  transfer(host_.fields, grid->places);
  stress_.reset();
  host_.grid = grid;
  host_.heat_model = grid->heat;
  allocate_for_grid();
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
  host_.applicators = applicators;
  start_heat({std::move(state)});
  sources_.place(applicators);
  if (is_new_grid && stress_) stress_->settle(0, StressSolver::live_error);
}

void Solvers::clamp(bool on) {
  carry_blood();
  host_.blood.clamp(on);
}

/// First lets the slow nodes catch up, if it is not their tick.
void Solvers::carry_blood() {
  heat_->enqueue_slow_step();
  backend_.finish();
  const Tick span = host_.now - std::exchange(host_.blood_at, host_.now);
  if (span == 0 || problem().vessels.empty()) return;
  host_.blood.advance(to_seconds(span), heat_->take_blood_gains_j(), heat_->walls());
  heat_->set_blood(host_.blood);
}

/// Names all that is read from the device after this tick, so that one wait serves for everything.
void Solvers::prefetch(bool is_pushed) {
  const bool is_whole_second = is_due(host_.now, each_second);
  if (is_whole_second) heat_->prefetch_fields();
  if (stress_ && (is_whole_second || is_pushed)) stress_->prefetch_field();
  if (is_due(host_.now, blood_update) && !problem().vessels.empty()) heat_->prefetch_blood_gains();
}

SharedLiveFields Solvers::advance(const std::vector<PointLoad>& loads, bool wants_live_fields) {
  const double watts = sources_.enqueue(host_.now, *heat_);
  host_.ledger.put_in_j += watts * tick_s;
  heat_->follow_ramps(to_seconds(host_.now));
  heat_->enqueue_tick();
  ++host_.now;
  if (is_due(host_.now, slow_heat_step)) heat_->enqueue_slow_step();
  SharedLiveFields live = wants_live_fields ? heat_->enqueue_live_fields() : nullptr;

  const bool is_loaded = !loads.empty() || !host_.loads.empty();
  const bool is_stress_due = stress_ && is_due(host_.now, stress_cadence(*stress_, is_loaded));
  const double stress_age_s = to_seconds(host_.now - host_.stress_at);
  if (is_stress_due) {
    if (assign_if_changed(host_.loads, loads)) stress_->set_loads(loads);
    stress_->enqueue_update(stress_age_s);
    host_.stress_at = host_.now;
    stress_field_.reset();
  }

  prefetch(is_stress_due && is_loaded);
  backend_.finish();
  sources_.collect();
  if (is_stress_due) stress_->collect(stress_age_s);
  if (is_due(host_.now, blood_update)) carry_blood();
  if (is_due(host_.now, each_second)) {
    advance_host_fields();
    remember_cooled_metal();
  }
  return live;
}

void Solvers::remember_cooled_metal() {
  constexpr double rewarming_s = 90;
  std::erase_if(host_.cooled, [&](const CooledMetal& each) { return each.until < host_.now; });
  for (std::size_t index = 0; index < host_.applicators.size(); ++index) {
    const Applicator& probe = host_.applicators[index];
    const Setting* running = sources_.setting(index);
    if (running == nullptr || !running->info().cools || probe.coolant_c < 0 ||
        probe.film_w_m2_k == 0)
      continue;
    std::erase_if(host_.cooled, [&](const CooledMetal& each) { return each.rods == probe.rods; });
    host_.cooled.push_back({probe.rods, host_.now + to_ticks(rewarming_s)});
  }
}

void Solvers::advance_host_fields() {
  const std::vector<float> temperature_c = heat_->temperatures_c();
  require_finite(temperature_c, "temperature");
  sources_.follow(temperature_c);
  advance_gas(host_.fields.gas, temperature_c, to_seconds(each_second.period),
              problem().is_calibrated());
  if (!problem().is_calibrated() || !heat_->can_freeze()) return;
  const HeatModel& model = *host_.heat_model;
  advance_frost(host_.fields, temperature_c, temperatures_c(model, heat_->lowest_enthalpy()),
                model.touches_tumour);
}

void Solvers::set_clock_back(Tick span) {
  for (Tick* time : {&host_.now, &host_.blood_at, &host_.stress_at}) *time -= span;
  for (CooledMetal& each : host_.cooled) each.until -= span;
}

void Solvers::settle_stress() {
  if (!stress_) return;
  stress_->settle(to_seconds(host_.now - std::exchange(host_.stress_at, host_.now)));
  stress_field_.reset();
}

HeatLedger Solvers::ledger() const {
  HeatLedger all = host_.ledger;
  all += heat_->ledger();
  return all;
}

FieldSet Solvers::tissue_fields() const {
  const HeatModel& model = *host_.heat_model;
  FieldSet fields = host_.fields;
  fields.mesh = model.mesh;
  fields.temperature_c = heat_->temperatures_c();
  fields.damage = heat_->damage();
  require_finite(fields.temperature_c, "temperature");
  require_finite(fields.damage, "damage");
  const std::vector<float> lowest = heat_->lowest_enthalpy();
  if (std::ranges::count_if(lowest, [](float enthalpy) { return enthalpy < 0; }) > 0)
    fields.coldest_c = temperatures_c(model, lowest);
  fields.is_fluid = model.is_fluid;
  sources_.publish(fields);
  return fields;
}

std::shared_ptr<const FieldSet> Solvers::fields() const {
  auto fields = std::make_shared<FieldSet>(tissue_fields());
  for (const Applicator& probe : host_.applicators) {
    fields->metal.insert(fields->metal.end(), probe.rods.begin(), probe.rods.end());
  }
  for (const CooledMetal& each : host_.cooled)
    fields->metal.insert(fields->metal.end(), each.rods.begin(), each.rods.end());
  fields->stress = stress_field();
  return fields;
}

std::shared_ptr<const StressField> Solvers::stress_field() const {
  if (stress_ && !stress_field_) {
    auto field = std::make_shared<StressField>(stress_->field());
    for (const StressTensor& stress : field->stress_pa)
      require_finite(std::array{stress.von_mises()}, "stress");
    stress_field_ = std::move(field);
  }
  return stress_field_;
}

}  // namespace ablate
