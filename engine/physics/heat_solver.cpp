#include "engine/physics/heat_solver.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/assign.hpp"
#include "engine/physics/device_matrix.hpp"

namespace ablate {

double HeatLedger::error() const {
  // Below a millijoule the terms are round-off.
  const double size_j = std::abs(put_in_j) + std::abs(stored_j) + std::abs(carried_off_j);
  return (put_in_j - stored_j - carried_off_j) / std::max(size_j, 1e-3);
}

HeatLedger& HeatLedger::operator+=(const HeatLedger& more) {
  put_in_j += more.put_in_j;
  stored_j += more.stored_j;
  carried_off_j += more.carried_off_j;
  return *this;
}

HeatArrays::HeatArrays(Backend& backend, const HeatModel& model)
    : enthalpy(backend.allocate(model.tissue.size())) {
  const LawTables& laws = model.laws;
  std::vector<std::int32_t> origins(model.tissue.size());
  std::ranges::transform(model.tissue, origins.begin(),
                         [&](TissueId tissue) { return laws.origin(tissue); });
  thermal = {backend.upload(laws.thermal()), backend.upload(origins), laws.first_bin(),
             laws.last_bin()};
  coupled = thermal;
  coupled.bins = backend.upload(laws.coupled());
}

HeatSolver::HeatSolver(Backend& backend, const Problem& problem, const HeatModel& model,
                       const HeatArrays& arrays, const Applicators& applicators,
                       const std::vector<Deposit>& deposits, SavedState saved, double span_s)
    : backend_(backend),
      problem_(problem),
      model_(model),
      arrays_(arrays),
      deposits_(deposits),
      deposit_(deposits.size() == 1 ? deposits[0] : Deposit(backend, model.tissue.size())) {
  if (deposits.size() > 1) record_sum();
  const HeatOperator cut(problem, model, applicators, span_s);
  step_s_ = span_s / cut.steps_per_tick;
  theta_ = cut.theta;
  links_ = cut.links;
  in_metal_ = cut.in_metal;
  steps_per_tick_ = cut.steps_per_tick;
  can_freeze_ = cut.can_freeze;

  walls_.resize(BloodFlow(problem).stretches().size());
  for (const WallLink& link : links_) {
    if (link.bath < bath::first_stretch) continue;
    BloodFlow::Wall& wall = walls_[link.bath - bath::first_stretch];
    wall.film_w_k += link.in_lumen ? 0 : link.film_w_k;
    wall.conductance_w_k += link.series_w_k(1);
  }
  baths_.assign(bath::first_stretch + walls_.size(),
                {static_cast<float>(problem.blood_c - body_c)});
  for (std::size_t probe = 0; probe < applicators.size(); ++probe) {
    baths_[probe] = {static_cast<float>(applicators[probe].coolant_c - body_c), 0};
  }
  for (std::size_t index = 0; index < problem.boundaries.size(); ++index) {
    const Ambient ambient = problem.boundaries[index].ambient.value_or(Ambient{});
    baths_[bath::first_ambient + index] = {
        static_cast<float>(ambient.temperature_c - body_c), static_cast<float>(ambient.film_w_m2_k),
        static_cast<float>(ambient.emissivity * Ambient::stefan_boltzmann)};
  }
  bath_array_ = backend.upload(baths_);

  std::vector<float>& enthalpy = saved.state.enthalpy;
  for (const auto& [node, temperature_c] : model.fixed) {
    enthalpy[node] = model.laws.enthalpy_at(model.tissue[node], temperature_c);
  }
  first_stored_j_ = saved.exchanged_j.empty() ? tissue_heat_j(enthalpy) : saved.first_stored_j;
  saved.exchanged_j.resize(enthalpy.size());
  saved.carried_j.resize(links_.size());
  backend.write(arrays.enthalpy, enthalpy);
  damage_ = backend.upload(saved.state.damage);
  lowest_ = backend.upload(saved.state.lowest_enthalpy);
  exchanged_ = backend.upload(saved.exchanged_j);
  carried_ = backend.upload(saved.carried_j);
  if (saved.field.empty()) {
    saved.field.resize(enthalpy.size());
    for_each_index(enthalpy.size(), [&](std::size_t node) {
      saved.field[node] = model.laws.thermal_at(model.tissue[node], enthalpy[node]);
    });
  }
  record(cut, saved);
}

void HeatSolver::record_sum() {
  Kernels kernels;
  for (const Deposit& each : deposits_) {
    const float keep = kernels.empty() ? 0 : 1;
    for (Array Deposit::* part : {&Deposit::body, &Deposit::wall}) {
      kernels.emplace_back(kernel::Combine{.y = deposit_.*part,
                                           .a = deposit_.*part,
                                           .b = each.*part,
                                           .keep = keep,
                                           .over = each.watts(),
                                           .under = each.total()});
    }
  }
  sum_ = backend_.record(Phase::heat, std::move(kernels));
  // The sum is in watts already.
  backend_.scalar(deposit_.watts()) = 1;
  backend_.scalar(deposit_.total()) = 1;
}

kernel::HeatStep HeatSolver::make_step(const HeatOperator& cut) {
  std::vector<float> units_per_j(model_.unit_j.size());
  std::ranges::transform(model_.unit_j, units_per_j.begin(),
                         [](float unit_j) { return 1 / unit_j; });
  for (const HeatModel::FixedTemperature& held : model_.fixed) units_per_j[held.node] = 0;
  const auto upload_outside_metal = [&](std::vector<float> values) {
    for (const NodeId node : in_metal_) values[node] = 0;
    return backend_.upload(values);
  };
  return {.weights = upload_sliced(backend_, cut.weights),
          .thermal = arrays_.thermal,
          .living_bins = backend_.upload(model_.laws.living()),
          .field = backend_.allocate(2 * units_per_j.size()),
          .units_per_j = backend_.upload(units_per_j),
          .perfusion = upload_outside_metal(model_.perfusion_w_k),
          .metabolism = upload_outside_metal(model_.metabolism_w),
          .load = upload_outside_metal(model_.source_w),
          .deposit = deposit_.body,
          .enthalpy = arrays_.enthalpy,
          .damage = damage_,
          .exchanged = exchanged_,
          .next_field = backend_.allocate(2 * units_per_j.size()),
          .step_s = static_cast<float>(step_s_),
          .blood = static_cast<float>(problem_.blood_c - body_c),
          .deposit_scale = {deposit_.watts(), deposit_.total()}};
}

kernel::Contacts HeatSolver::make_contacts(const kernel::HeatStep& step) {
  std::vector<NodeId> nodes;
  std::vector<std::uint32_t> starts;
  std::vector<glm::vec4> packed;
  for (const WallLink& link : links_) {
    if (nodes.empty() || nodes.back() != link.node) {
      nodes.push_back(link.node);
      starts.push_back(static_cast<std::uint32_t>(packed.size()));
    }
    packed.emplace_back(link.tissue_w_k, link.film_w_k, link.bath, link.deposit_share);
  }
  starts.push_back(static_cast<std::uint32_t>(packed.size()));
  return {.count = static_cast<std::uint32_t>(nodes.size()),
          .nodes = backend_.upload(nodes),
          .starts = backend_.upload(starts),
          .links = backend_.upload(packed),
          .baths = bath_array_,
          .field = step.field,
          .wall_deposit = deposit_.wall,
          .steady_load = backend_.upload(model_.source_w),
          .load = step.load,
          .carried = carried_,
          .step_s = step.step_s,
          .deposit_scale = step.deposit_scale};
}

void HeatSolver::record(const HeatOperator& cut, const SavedState& saved) {
  kernel::HeatStep step = make_step(cut);
  kernel::Contacts contacts = links_.empty() ? kernel::Contacts{} : make_contacts(step);
  for (const Array& array :
       {step.weights.starts, step.weights.columns, step.weights.values, step.thermal.origins,
        step.field, step.units_per_j, step.perfusion, step.metabolism, step.load, step.deposit,
        step.enthalpy, step.damage, step.exchanged, step.next_field}) {
    step_bytes_ += 4 * array->words();
  }

  field_ = {step.field, step.next_field};
  backend_.write(step.field, saved.field);

  SparseMatrix thermocouples = cut.thermocouples;
  for (Entry& entry : thermocouples.entries) entry.column *= 2;  // The field holds pairs.
  const SlicedMatrix sensing = upload_sliced(backend_, thermocouples);
  for (const int side : {0, 1}) {
    step_[side] =
        backend_.record(Phase::heat, links_.empty() ? Kernels{step} : Kernels{contacts, step});
    Kernels readings;
    if (sensing.slices > 0) {
      readings.emplace_back(
          kernel::Multiply{.matrix = sensing, .x = step.field, .y = backend_.scalar_array()});
    }
    if (can_freeze_) readings.emplace_back(kernel::KeepLowest{arrays_.enthalpy, lowest_});
    readings_[side] = backend_.record(Phase::heat, std::move(readings));
    std::swap(step.field, step.next_field);
    contacts.field = step.field;
  }
  if (theta_ > 0) theta_step_ = std::make_unique<ThetaStep>(backend_, cut, contacts, step);
  update_outer_conductances();
  backend_.enqueue(*readings_[0]);
  backend_.finish();
}

/// Gives the theta step each node's conductance to blood and baths. These only enter Newton's
/// matrix, so estimates are enough.
void HeatSolver::update_outer_conductances() {
  if (!theta_step_) return;
  std::vector<float> outer_w_k = model_.perfusion_w_k;
  for (const WallLink& link : links_) {
    const Ambient* ambient = link.ambient(problem_);
    const double scale =
        ambient != nullptr ? ambient->slope_w_m2_k(std::max(ambient->temperature_c, boiling_from_c))
                           : baths_[link.bath].flows;
    outer_w_k[link.node] += static_cast<float>(scale * link.series_w_k(1));
  }
  theta_step_->set_outer_w_k(std::move(outer_w_k));
}

void HeatSolver::set_coolant(std::size_t probe, bool flows) {
  const float wanted = flows ? 1 : 0;
  if (!assign_if_changed(baths_[probe].flows, wanted)) return;
  backend_.write(bath_array_, baths_);
  update_outer_conductances();
}

void HeatSolver::set_blood(const BloodFlow& blood) {
  for (std::size_t stretch = 0; stretch < walls_.size(); ++stretch) {
    baths_[bath::first_stretch + stretch].temperature =
        static_cast<float>(blood.stretches()[stretch].temperature_c - body_c);
  }
  backend_.write(bath_array_, baths_);
}

void HeatSolver::enqueue_tick() {
  if (sum_) backend_.enqueue(*sum_);
  for (int step = 0; step < steps_per_tick_; ++step) {
    if (theta_step_) {
      theta_step_->run();
    } else {
      backend_.enqueue(*step_[side_]);
      side_ = 1 - side_;
    }
  }
  backend_.enqueue(*readings_[side_]);
}

double HeatSolver::thermocouple_c(std::size_t probe) const {
  return body_c + backend_.scalar(static_cast<Slot>(probe));
}

std::vector<double> HeatSolver::take_blood_gains_j() {
  const std::vector<float> carried = backend_.read<float>(carried_, links_.size());
  backend_.write(carried_, std::vector<float>(links_.size()));
  std::vector<double> gains(walls_.size());
  for (std::size_t link = 0; link < links_.size(); ++link) {
    if (links_[link].bath < bath::first_stretch) continue;
    gains[links_[link].bath - bath::first_stretch] += carried[link];
  }
  return gains;
}

HeatState HeatSolver::state() const {
  const std::size_t count = model_.tissue.size();
  return {backend_.read<float>(arrays_.enthalpy, count), backend_.read<float>(damage_, count),
          backend_.read<float>(lowest_, count)};
}

HeatSolver::SavedState HeatSolver::save() const {
  return {.state = state(),
          .exchanged_j = backend_.read<float>(exchanged_, model_.tissue.size()),
          .carried_j = backend_.read<float>(carried_, links_.size()),
          .first_stored_j = first_stored_j_,
          .field = backend_.read<std::array<float, 2>>(field_[side_], model_.tissue.size())};
}

double HeatSolver::tissue_heat_j(std::vector<float> enthalpy) const {
  for (const NodeId node : in_metal_) enthalpy[node] = 0;
  return stored_j(model_, enthalpy);
}

HeatLedger HeatSolver::ledger() const {
  const std::size_t count = model_.tissue.size();
  HeatLedger ledger;
  ledger.stored_j = tissue_heat_j(backend_.read<float>(arrays_.enthalpy, count)) - first_stored_j_;
  for (const float gained_j : backend_.read<float>(exchanged_, count)) {
    double& total_j = gained_j > 0 ? ledger.put_in_j : ledger.carried_off_j;
    total_j += std::abs(gained_j);
  }
  return ledger;
}

}  // namespace ablate
