#include "engine/physics/theta_step.hpp"

#include "engine/physics/device_matrix.hpp"
#include "engine/physics/multilevel.hpp"

namespace ablate {
namespace {

// A front of boiling or ice advances by one cell per Newton step.
constexpr int max_newton_steps = 200;
constexpr int max_iterations = 2000;
/// The residual energy that the first linear solve and Newton's method may leave, relative to the
/// time step's initial residual energy.
constexpr double linear_tolerance = 1e-8;
constexpr double newton_tolerance = 1e-6;
/// About the round-off of a temperature.
constexpr double negligible_k = 2e-6;

kernel::Combine copy(const Array& from, const Array& to) {
  return {.y = to, .a = from, .b = from, .keep = 1, .sign = 0};
}

struct Stage {
  Array before, mixed, trial;
};

/// Returns kernels that step from the enthalpy `before` to `trial`, with the rate taken at the
/// `mixed` field. Unless `is_final`, the damage and the heat ledger stay unchanged.
Kernels explicit_step(Backend& backend, kernel::Contacts walls, kernel::HeatStep step,
                      const Stage& stage, bool is_final) {
  walls.field = step.field = stage.mixed;
  step.enthalpy = stage.trial;
  Kernels kernels{copy(stage.before, stage.trial)};
  if (!is_final) {
    const Array damage = std::exchange(step.damage, backend.allocate_like(step.damage));
    step.exchanged = backend.allocate_like(step.exchanged);
    if (walls.count > 0) walls.carried = backend.allocate_like(walls.carried);
    kernels.emplace_back(copy(damage, step.damage));
  }
  if (walls.count > 0) kernels.emplace_back(walls);
  kernels.emplace_back(step);
  return kernels;
}

/// Zeroes the edges of the nodes inside metal, and returns each node's sum of them. They act in one
/// direction only, so they belong on the diagonal of a symmetric matrix.
std::vector<float> take_edges(const std::vector<NodeId>& in_metal, SparseMatrix& edges) {
  std::vector<float> sums(edges.size());
  for (const NodeId node : in_metal) {
    for (auto at = edges.starts[node]; at < edges.starts[node + 1]; ++at)
      sums[node] += std::abs(std::exchange(edges.entries[at].value, 0.0F));
  }
  return sums;
}

std::vector<float> row_sums(const SparseMatrix& edges) {
  std::vector<float> sums(edges.size());
  for (std::size_t node = 0; node < edges.size(); ++node) {
    for (const Entry& edge : edges[node]) sums[node] += edge.value;
  }
  return sums;
}

/// Returns a kernel that only sets the field from the enthalpy: a correction without gain.
kernel::HeatCorrect field_update(Backend& backend, kernel::HeatCorrect correct) {
  correct.gain = backend.allocate_like(correct.gain);
  std::swap(correct.old_field, correct.field);
  correct.theta = 1;
  return correct;
}

}  // namespace

ThetaStep::ThetaStep(Backend& backend, const HeatOperator& cut, const HeatKernels& kernels,
                     const std::vector<float>& units_per_j, float step_s)
    : backend_(backend),
      solver_(backend, cut.weights.size()),
      outer_w_k_(backend.allocate(cut.weights.size())) {
  const kernel::HeatStep& step = kernels.step;
  const auto theta = static_cast<float>(cut.theta);
  SparseMatrix edges = cut.weights;
  in_metal_w_k_ = take_edges(cut.in_metal, edges);
  const std::vector<float> edge_sums = row_sums(edges);
  for (std::size_t node = 0; node < edges.size(); ++node) {
    negligible_energy_ +=
        negligible_k * negligible_k * (theta * edge_sums[node] + cut.capacity_j_k[node] / step_s);
  }
  for (Entry& edge : edges.entries) edge.value *= -theta;

  const auto like = [&](const Array& other) { return backend.allocate_like(other); };
  const Array before = like(step.enthalpy);
  const Array trial = like(step.enthalpy);
  const Array mixed = like(step.field);
  const auto rate = [&](bool is_final) {
    return explicit_step(backend, kernels.walls, step, {before, mixed, trial}, is_final);
  };

  const auto count = static_cast<std::uint32_t>(edges.size());
  const kernel::HeatTangent tangent{.count = count,
                                    .thermal = step.thermal,
                                    .enthalpy = step.enthalpy,
                                    .trial = trial,
                                    .field = mixed,
                                    .units_per_j = backend.upload(units_per_j),
                                    .edge_sums = backend.upload(edge_sums),
                                    .outer = outer_w_k_,
                                    .diagonal = like(trial),
                                    .inverse_diagonal = like(trial),
                                    .residual = solver_.residual(),
                                    .gain = like(trial),
                                    .step = solver_.step(),
                                    .step_s = step_s,
                                    .theta = theta};
  const kernel::HeatCorrect correct{.count = count,
                                    .thermal = step.thermal,
                                    .gain = tangent.gain,
                                    .step = solver_.step(),
                                    .old_field = step.field,
                                    .enthalpy = step.enthalpy,
                                    .field = mixed,
                                    .theta = theta};
  Kernels prepare = rate(false);
  prepare.emplace_back(tangent);
  const SlicedMatrix matrix = upload_sliced(backend, edges);
  solver_.record(
      Phase::heat, prepare,
      [&](const Array& x, const Array& y) {
        return Kernels{kernel::Multiply{
            .matrix = matrix, .x = x, .diagonal = tangent.diagonal, .own = x, .y = y}};
      },
      [&](const Array& r, const Array& z) {
        return scalar_preconditioner(backend, CoarseLevels(count),
                                     {tangent.inverse_diagonal, r, z});
      },
      {correct});

  begin_ = backend.record(Phase::heat, {copy(step.enthalpy, before), copy(step.field, mixed)});
  Kernels end = rate(true);
  end.emplace_back(field_update(backend, correct));
  end_ = backend.record(Phase::heat, std::move(end));
}

void ThetaStep::set_outer_w_k(std::vector<float> outer_w_k) {
  std::ranges::transform(outer_w_k, in_metal_w_k_, outer_w_k.begin(), std::plus());
  backend_.write(outer_w_k_, outer_w_k);
}

void ThetaStep::run() {
  backend_.enqueue(*begin_);
  const double first = solver_.solve(linear_tolerance, 0, max_iterations);
  const double goal = std::max(newton_tolerance * first, negligible_energy_);
  double last = first;
  for (int step = 1; step < max_newton_steps && last > goal; ++step) {
    const double remaining = solver_.solve(1e-4, 0.1 * goal, max_iterations);
    const bool has_stalled = last < 2 * remaining;
    last = remaining;
    if (has_stalled && remaining < std::max(1e-5 * first, 1e4 * negligible_energy_))
      break;  // Only round-off is left.
  }
  if (last > std::max(1e-3 * first, 1e6 * negligible_energy_)) {
    throw std::runtime_error(
        "an implicit heat step did not converge; use theta = 1, or larger cells");
  }
  backend_.enqueue(*end_);
}

}  // namespace ablate
