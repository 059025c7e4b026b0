#include "engine/energy/pulses/pair_field.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "engine/cpu/cpu_backend.hpp"

namespace ablate {
namespace {

constexpr int max_rounds = 20;
constexpr int max_iterations = 500;
/// The conductance has settled once a round changes it by less than this share.
constexpr double settled_change = 0.003;
/// The relative error of each solve in the energy norm.
constexpr double solve_error = 2e-3;

/// Returns each node's gradient as a sum over its neighbours' differences from it, by least
/// squares.
Rows<GradientEntry> nodal_gradients(const TetMesh& mesh, const SparseMatrix& edges) {
  return build_rows<GradientEntry>(edges.size(), [&](std::size_t node, auto& row) {
    const auto step_to = [&](const Entry& edge) {
      return mesh.nodes_mm[edge.column] - mesh.nodes_mm[node];
    };
    glm::dmat3 moments(1e-6);
    for (const Entry& edge : edges[node]) {
      const Vec3 step = step_to(edge);
      if (edge.value != 0) moments += glm::outerProduct(step, step) / glm::dot(step, step);
    }
    const glm::dmat3 inverse = glm::inverse(moments);
    for (const Entry& edge : edges[node]) {
      const Vec3 step = step_to(edge);
      if (edge.value != 0) row.push_back({edge.column, inverse * step / glm::dot(step, step)});
    }
  });
}

std::vector<NodeId> nodes_in(const TetMesh& mesh, const Rod& rod) {
  const Box box = cut_rod(rod).bounds();
  std::vector<NodeId> nodes;
  for (NodeId node = 0; node < mesh.nodes_mm.size(); ++node) {
    if (box.contains(mesh.nodes_mm[node]) && cut_rod(rod).distance(mesh.nodes_mm[node]) <= 0)
      nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

double pulse_conductivity_factor(double temperature_c) {
  const double warmth_k = std::clamp(temperature_c, 0.0, boiling_from_c) - body_c;
  return (1 + 0.012 * warmth_k) / (1 + 99 * dry_fraction(temperature_c));
}

double PairField::conductance_at(std::span<const float> now_c) const {
  double before = 0;
  double after = 0;
  for (std::size_t node = 0; node < now_c.size(); ++node) {
    before += (*joule)[node];
    after += (*joule)[node] * pulse_conductivity_factor(now_c[node]) /
             pulse_conductivity_factor(temperature_c[node]);
  }
  return before > 0 ? conductance_s * after / before : conductance_s;
}

void PairSolver::prepare() const {
  const Problem& problem = *meshed_.problem;
  std::vector<double> sigma_s_m;
  sigma_s_m.reserve(problem.tissues.size());
  for (const Tissue& tissue : problem.tissues) {
    // Patients are assumed to differ half as much as at radio frequency, on a logarithmic scale.
    const bool varies = tissue.role == Role::liver || tissue.role == Role::tumour;
    sigma_s_m.push_back(tissue.pulse_sigma_s_m(0) *
                        (varies ? std::sqrt(problem.variation.sigma) : 1));
  }
  model_ = CurrentModel(problem, meshed_.mesh(), *meshed_.corners, sigma_s_m);
  gradients_ = nodal_gradients(meshed_.mesh(), model_.weights);
}

std::vector<float> PairSolver::resistivities(const Task& task) const {
  const std::size_t count = task.temperature_c.size();
  // The kernels also divide by the padding's values.
  std::vector<float> relative((count / Storage::granule + 1) * Storage::granule, 1);
  for (std::size_t node = 0; node < count; ++node) {
    const Curve& sigma = meshed_.problem->tissues[meshed_.nodes->tissue[node]].pulse_sigma_s_m;
    relative[node] = static_cast<float>(sigma(0) / sigma(task.greatest_v_cm[node]) /
                                        pulse_conductivity_factor(task.temperature_c[node]));
  }
  return relative;
}

std::vector<float> PairSolver::gradient_lengths(const std::vector<float>& potential) const {
  std::vector<float> per_mm(potential.size());
  for (std::size_t node = 0; node < potential.size(); ++node) {
    glm::vec3 gradient{};
    for (const auto& [other, weight] : gradients_[node])
      gradient += weight * (potential[other] - potential[node]);
    per_mm[node] = glm::length(gradient);
  }
  return per_mm;
}

PairField PairSolver::solve(Task task) const {
  std::call_once(is_prepared_, [this] { prepare(); });
  const TetMesh& mesh = meshed_.mesh();
  const std::size_t count = mesh.nodes_mm.size();
  task.greatest_v_cm.resize(count);
  PairField field{.v_cm = std::vector<float>(count), .temperature_c = task.temperature_c};

  const std::unique_ptr<Backend> backend = make_cpu_backend();
  const CircuitArrays arrays{backend->allocate(count), backend->allocate(count),
                             backend->allocate(count), backend->allocate(count)};
  ConjugateGradients solver(*backend, count);
  const Circuit circuit(mesh, model_, {.live = {task.first}, .returning = {task.second}});
  circuit.record(*backend, solver, arrays, {}, {});
  // Half the voltage is right everywhere but near the needles.
  backend->write(arrays.potential, std::vector<float>(count, 0.5));
  const std::array buried{nodes_in(mesh, task.second), nodes_in(mesh, task.first)};

  std::vector<float> joule;
  for (int round = 0; round < max_rounds; ++round) {
    backend->write(arrays.resistivity, resistivities(task));
    const double before_s = field.conductance_s;
    solver.solve(round == 0 ? 1e-7 : 0, solve_error * solve_error * before_s, max_iterations);
    joule = backend->read<float>(arrays.joule, count);
    field.conductance_s = std::accumulate(joule.begin(), joule.end(), 0.0);

    std::vector<float> potential = backend->read<float>(arrays.potential, count);
    for (const int volts : {0, 1}) {
      for (const NodeId node : buried[volts]) potential[node] = static_cast<float>(volts);
    }
    const std::vector<float> per_mm = gradient_lengths(potential);
    for (std::size_t node = 0; node < count; ++node) {
      field.v_cm[node] =
          std::max(field.v_cm[node], static_cast<float>(10 * task.volts) * per_mm[node]);
      task.greatest_v_cm[node] = std::max(task.greatest_v_cm[node], field.v_cm[node]);
    }
    if (std::abs(field.conductance_s - before_s) < settled_change * before_s) break;
  }

  // A node in a needle takes its neighbours' field, which leaves no hole in the zone.
  for (const NodeId node : buried | std::views::join) {
    for (const GradientEntry& other : gradients_[node])
      field.v_cm[node] = std::max(field.v_cm[node], field.v_cm[other.column]);
  }
  for (const Rod& rod : task.metal) {
    for (const NodeId node : nodes_in(mesh, rod)) joule[node] = 0;
  }
  field.joule = std::make_shared<std::vector<float>>(std::move(joule));
  if (circuit.is_short()) field.conductance_s = infinity;
  return field;
}

}  // namespace ablate
