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
    : enthalpy(backend.allocate(model.tissue.size())),
      thermocouple_k_w(backend.allocate(model.tissue.size())) {
  const LawTables& laws = model.laws;
  // Kernels also look up the padding's rows.
  std::vector<std::int32_t> origins(enthalpy->words(), laws.origin(model.tissue.front()));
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
  const HeatOperator cut(problem, model, applicators, span_s);
  step_s_ = span_s / cut.steps_per_tick;
  theta_ = cut.theta;
  links_ = cut.links;
  in_metal_ = cut.in_metal;
  is_slow_slice_ = cut.is_slow_slice;
  arrears_ = std::move(saved.arrears);
  arrears_.joules.resize(deposits.size());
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
  field_ = {backend.upload(saved.field), backend.upload(saved.field)};
  record(cut);
}

std::vector<float> HeatSolver::outside_metal(std::vector<float> values) const {
  for (const NodeId node : in_metal_) values[node] = 0;
  return values;
}

std::vector<float> HeatSolver::units_per_j() const {
  std::vector<float> units(model_.unit_j.size());
  std::ranges::transform(model_.unit_j, units.begin(), [](float unit_j) { return 1 / unit_j; });
  for (const HeatModel::FixedTemperature& held : model_.fixed) units[held.node] = 0;
  return units;
}

HeatKernels HeatSolver::common_kernels() {
  std::vector<float> stasis(model_.tissue.size());
  std::ranges::transform(model_.tissue, stasis.begin(), [&](TissueId tissue) {
    return static_cast<float>(-1 / problem_.tissues[tissue].stasis_damage);
  });
  load_ = backend_.upload(outside_metal(model_.source_w));
  const kernel::HeatStep step{
      .thermal = arrays_.thermal,
      .materials = upload_constants(backend_, {units_per_j(), outside_metal(model_.perfusion_w_k),
                                               outside_metal(model_.metabolism_w), stasis}),
      .living_bins = backend_.upload(model_.laws.living()),
      .field = field_[0],
      .load = load_,
      .deposit = deposit_.body,
      .enthalpy = arrays_.enthalpy,
      .damage = damage_,
      .exchanged = exchanged_,
      .next_field = field_[1],
      .blood = static_cast<float>(problem_.blood_c - body_c)};
  const kernel::HeatInflow inflow{
      .materials = step.materials, .enthalpy = step.enthalpy, .exchanged = exchanged_};
  if (links_.empty()) return {.inflow = inflow, .step = step};

  std::vector<glm::vec4> packed;
  packed.reserve(links_.size());
  for (const WallLink& link : links_)
    packed.emplace_back(link.tissue_w_k, link.film_w_k, link.bath, link.deposit_share);
  steady_load_ = backend_.upload(model_.source_w);
  const kernel::Contacts walls{.links = backend_.upload(packed),
                               .baths = bath_array_,
                               .wall_deposit = deposit_.wall,
                               .steady_load = steady_load_,
                               .load = step.load,
                               .carried = carried_};
  return {walls, inflow, step};
}

HeatKernels HeatSolver::for_group(HeatKernels kernels, const HeatOperator& cut, bool is_slow) {
  const auto is_in_group = [&](std::size_t node) { return cut.is_slow(node) == is_slow; };
  kernels.step.weights = upload_sliced(backend_, cut.weights, is_in_group);
  kernels.copies_back = is_slow;
  if (!is_slow && cut.inflow.size() > 0)
    kernels.inflow.weights = upload_filled_slices(backend_, cut.inflow);

  std::vector<NodeId> nodes;
  std::vector<std::uint32_t> starts;
  for (std::uint32_t index = 0; index < links_.size(); ++index) {
    const NodeId node = links_[index].node;
    if (!is_in_group(node)) continue;
    if (nodes.empty()) starts.push_back(index);
    if (nodes.empty() || nodes.back() != node) {
      nodes.push_back(node);
      starts.push_back(index);
    }
    starts.back() = index + 1;
  }
  kernels.walls.count = static_cast<std::uint32_t>(nodes.size());
  kernels.walls.nodes = backend_.upload(nodes);
  kernels.walls.starts = backend_.upload(starts);
  return kernels;
}

void HeatSolver::record(const HeatOperator& cut) {
  const HeatKernels common = common_kernels();
  fast_ = std::make_unique<HeatStepper>(backend_, for_group(common, cut, false), deposits_);
  if (!is_slow_slice_.empty()) {
    const HeatKernels slow = for_group(common, cut, true);
    for (auto& stepper : slow_) stepper = std::make_unique<HeatStepper>(backend_, slow, deposits_);
  }
  if (theta_ > 0) {
    theta_step_ = std::make_unique<ThetaStep>(backend_, cut, fast_->kernels(), units_per_j(),
                                              static_cast<float>(step_s_));
  }
  update_outer_conductances();

  backend_.write(arrays_.thermocouple_k_w, cut.thermocouple_k_w);
  SparseMatrix thermocouples = cut.thermocouples;
  for (Entry& entry : thermocouples.entries) entry.column *= 2;  // The field holds pairs.
  const SlicedMatrix sensing = upload_sliced(backend_, thermocouples);
  for (const int side : {0, 1}) {
    Kernels readings;
    if (sensing.count > 0) {
      readings.emplace_back(
          kernel::Multiply{.matrix = sensing, .x = field_.at(side), .y = backend_.scalar_array()});
    }
    if (can_freeze_) readings.emplace_back(kernel::KeepLowest{arrays_.enthalpy, lowest_});
    readings_.at(side) = backend_.record(Phase::heat, std::move(readings));
  }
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

void HeatSolver::follow_ramps(double time_s) {
  const auto is_rising = [&](const HeatModel::Ramp& ramp) { return time_s < ramp.span_s + tick_s; };
  if (std::ranges::none_of(model_.ramps, is_rising)) return;
  const std::vector<float> source_w = model_.source_w_at(time_s + tick_s / 2);
  backend_.write(load_, outside_metal(source_w));
  if (steady_load_) backend_.write(steady_load_, source_w);
}

void HeatSolver::enqueue_tick() {
  std::vector<double> watts;
  watts.reserve(deposits_.size());
  for (const Deposit& each : deposits_) watts.push_back(backend_.scalar(each.watts()));
  fast_->prepare(step_s_, watts);
  for (int step = 0; step < steps_per_tick_; ++step) {
    if (theta_step_) {
      theta_step_->run();
    } else {
      fast_->enqueue(std::exchange(side_, 1 - side_));
    }
  }
  backend_.enqueue(*readings_[side_]);
  if (is_slow_slice_.empty()) return;
  ++arrears_.ticks;
  for (std::size_t index = 0; index < watts.size(); ++index)
    arrears_.joules[index] += watts[index] * step_s_ * steps_per_tick_;
}

void HeatSolver::enqueue_slow_step() {
  if (arrears_.ticks == 0) return;
  const double span_s = std::exchange(arrears_.ticks, 0) * step_s_ * steps_per_tick_;
  std::vector<double> watts;
  watts.reserve(deposits_.size());
  for (double& joules : arrears_.joules) watts.push_back(std::exchange(joules, 0.0) / span_s);
  std::swap(slow_[0], slow_[1]);
  slow_[0]->prepare(span_s, watts);
  slow_[0]->enqueue(0);
}

SharedLiveFields HeatSolver::enqueue_live_fields() {
  if (!live_) live_ = std::make_unique<LivePublisher>(backend_, model_.mesh, field_, damage_);
  return live_->enqueue(side_);
}

void HeatSolver::prefetch_fields() {
  for (const Array& array : {field_[side_], damage_, lowest_}) backend_.prefetch(array);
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

std::vector<float> HeatSolver::temperatures_c() const {
  const auto field = backend_.read<std::array<float, 2>>(field_[side_], model_.tissue.size());
  std::vector<float> result(field.size());
  std::ranges::transform(field, result.begin(),
                         [](const auto& own) { return static_cast<float>(body_c) + own[0]; });
  return result;
}

HeatState HeatSolver::state() const {
  return {read(arrays_.enthalpy), damage(), lowest_enthalpy()};
}

HeatSolver::SavedState HeatSolver::save() const {
  return {.state = state(),
          .exchanged_j = read(exchanged_),
          .carried_j = backend_.read<float>(carried_, links_.size()),
          .first_stored_j = first_stored_j_,
          .field = backend_.read<std::array<float, 2>>(field_[side_], model_.tissue.size()),
          .arrears = arrears_};
}

double HeatSolver::tissue_heat_j(std::vector<float> enthalpy) const {
  return stored_j(model_, outside_metal(std::move(enthalpy)));
}

/// Returns the heat that the sources have put in for the slow nodes, and that these have yet to
/// take.
double HeatSolver::owed_j() const {
  double total_j = 0;
  for (std::size_t index = 0; index < deposits_.size(); ++index) {
    if (arrears_.joules[index] == 0) continue;
    const std::vector<float> pattern = read(deposits_[index].body);
    double slow = 0;
    for (std::size_t node = 0; node < pattern.size(); ++node)
      slow += is_slow_slice_[node / SlicedMatrix::height] ? pattern[node] : 0;
    if (slow > 0)
      total_j += arrears_.joules[index] * slow / backend_.scalar(deposits_[index].total());
  }
  return total_j;
}

std::size_t HeatSolver::step_bytes() const {
  const kernel::HeatStep& step = fast_->kernels().step;
  std::size_t words = 0;
  for (const Array& array :
       {step.weights.slices, step.weights.runs, step.weights.values, step.materials.first_slots,
        step.materials.values, step.thermal.origins, step.field, step.load, step.deposit,
        step.enthalpy, step.damage, step.exchanged, step.next_field}) {
    words += array->words();
  }
  return 4 * words;
}

HeatLedger HeatSolver::ledger() const {
  HeatLedger ledger;
  ledger.stored_j = tissue_heat_j(read(arrays_.enthalpy)) + owed_j() - first_stored_j_;
  for (const float gained_j : read(exchanged_)) {
    double& total_j = gained_j > 0 ? ledger.put_in_j : ledger.carried_off_j;
    total_j += std::abs(gained_j);
  }
  return ledger;
}

}  // namespace ablate
