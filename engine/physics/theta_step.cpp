#include "engine/physics/theta_step.hpp"

#include "engine/physics/device_matrix.hpp"
#include "engine/physics/multilevel.hpp"

namespace ablate {
namespace {

constexpr int max_newton_steps = 200;  // A front of boiling or ice gains a cell in each.
constexpr int max_iterations = 2000;
/// Of a step's first residual, in energy: what a linear solve leaves, and what Newton's method may.
constexpr double solved_share = 1e-8;
constexpr double converged_share = 1e-6;
/// About the round-off of a temperature.
constexpr double negligible_k = 2e-6;

kernel::Combine copy(const Array& from, const Array& to) {
  return {to, from, from, 1, 0};
}

struct Stage {
  Array before, mixed, trial;
};

/// From the enthalpy `before`, at the `mixed` field, into `trial`. Unless it `counts`, damage and
/// the heat's books stay as they are.
Kernels explicit_step(Backend& backend, kernel::Contacts walls, kernel::HeatStep step,
                      const Stage& stage, bool counts) {
  walls.field = step.field = stage.mixed;
  step.enthalpy = stage.trial;
  Kernels kernels{copy(stage.before, stage.trial)};
  if (!counts) {
    const Array damage = std::exchange(step.damage, backend.allocate_like(step.damage));
    step.exchanged = backend.allocate_like(step.exchanged);
    if (walls.count > 0) walls.carried = backend.allocate_like(walls.carried);
    kernels.emplace_back(copy(damage, step.damage));
  }
  if (walls.count > 0) kernels.emplace_back(walls);
  kernels.emplace_back(step);
  return kernels;
}

}  // namespace

ThetaStep::ThetaStep(Backend& backend, const HeatOperator& cut, const kernel::Contacts& contacts,
                     const kernel::HeatStep& step)
    : backend_(backend),
      solver_(backend, cut.weights.size()),
      in_metal_w_k_(cut.weights.size()),
      outer_w_k_(backend.allocate(cut.weights.size())) {
  const auto theta = static_cast<float>(cut.theta);
  SparseMatrix edges = cut.weights;
  // Their edges go one way only, so they stay out of the symmetric part.
  for (const NodeId node : cut.in_metal) {
    for (auto at = edges.starts[node]; at < edges.starts[node + 1]; ++at)
      in_metal_w_k_[node] += std::abs(std::exchange(edges.entries[at].value, 0.0F));
  }
  std::vector<float> edge_sums(edges.size());
  for (std::size_t node = 0; node < edges.size(); ++node) {
    for (const Entry& edge : edges[node]) edge_sums[node] += edge.value;
    negligible_energy_ += negligible_k * negligible_k *
                          (theta * edge_sums[node] + cut.capacity_j_k[node] / step.step_s);
  }
  for (Entry& edge : edges.entries) edge.value *= -theta;

  const auto like = [&](const Array& other) { return backend.allocate_like(other); };
  const Array before = like(step.enthalpy);
  const Array trial = like(step.enthalpy);
  const Array mixed = like(step.field);
  const auto rate = [&](bool counts) {
    return explicit_step(backend, contacts, step, {before, mixed, trial}, counts);
  };

  const auto count = static_cast<std::uint32_t>(edges.size());
  const kernel::HeatTangent tangent{count,
                                    step.thermal,
                                    step.enthalpy,
                                    trial,
                                    mixed,
                                    step.warming,
                                    backend.upload(edge_sums),
                                    outer_w_k_,
                                    like(trial),
                                    like(trial),
                                    solver_.residual(),
                                    like(trial),
                                    solver_.step(),
                                    step.step_s,
                                    theta};
  const kernel::HeatCorrect correct{count,      step.thermal,  tangent.gain, solver_.step(),
                                    step.field, step.enthalpy, mixed,        theta};
  Kernels prepare = rate(false);
  prepare.emplace_back(tangent);
  const SlicedMatrix matrix = upload_sliced(backend, edges);
  solver_.record(
      Phase::heat, prepare,
      [&](const Array& x, const Array& y) {
        return Kernels{kernel::Multiply{matrix, x, tangent.diagonal, x, y}};
      },
      [&](const Array& r, const Array& z) {
        return scalar_preconditioner(backend, {}, {tangent.inverse_diagonal, r, z});
      },
      {correct});

  begin_ = backend.record(Phase::heat, {copy(step.enthalpy, before), copy(step.field, mixed)});
  Kernels end = rate(true);
  append(end, {kernel::HeatCorrect{count, step.thermal, like(trial), solver_.step(), mixed,
                                   step.enthalpy, step.field, 1}});
  end_ = backend.record(Phase::heat, std::move(end));
}

void ThetaStep::set_outer_w_k(std::vector<float> outer_w_k) {
  std::ranges::transform(outer_w_k, in_metal_w_k_, outer_w_k.begin(), std::plus());
  backend_.write(outer_w_k_, outer_w_k);
}

void ThetaStep::run() {
  backend_.enqueue(*begin_);
  const double first = solver_.solve(solved_share, 0, max_iterations);
  const double goal = std::max(converged_share * first, negligible_energy_);
  double last = first;
  for (int step = 1; step < max_newton_steps && last > goal; ++step) {
    const double left = solver_.solve(1e-4, 0.1 * goal, max_iterations);
    const bool has_stalled = std::exchange(last, left) < 2 * left;
    if (has_stalled && left < std::max(1e-5 * first, 1e4 * negligible_energy_))
      break;  // Only round-off is left.
  }
  if (last > std::max(1e-3 * first, 1e6 * negligible_energy_)) {
    throw std::runtime_error(
        "an implicit heat step did not converge; use theta = 1, or larger cells");
  }
  backend_.enqueue(*end_);
}

}  // namespace ablate
