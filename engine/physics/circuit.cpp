#include "engine/physics/circuit.hpp"

#include <algorithm>

#include "engine/mesh/edge_weights.hpp"
#include "engine/physics/device_matrix.hpp"
#include "engine/physics/multilevel.hpp"

namespace ablate {
namespace {

/// Bare metal this close to an electrode is in electrical contact with it.
constexpr double contact_mm = 0.1;
/// The current arcs across a gap that is narrower than this (assumed).
constexpr double arcing_mm = 0.4;

bool is_within(const Rod& rod, const std::vector<Rod>& others, double gap_mm) {
  return std::ranges::any_of(others, [&](const Rod& other) { return other.gap(rod) < gap_mm; });
}

}  // namespace

CurrentModel::CurrentModel(const Problem& problem, const TetMesh& mesh, const NodeCorners& corners,
                           std::vector<double> sigma_s_m)
    : ungrounded(corners.size(), 1),
      grounded_box(problem.anatomy.mesh ? Box() : problem.anatomy.domain) {
  if (sigma_s_m.empty())
    std::ranges::transform(problem.tissues, std::back_inserter(sigma_s_m), &Tissue::sigma_s_m);
  for (double& sigma : sigma_s_m) sigma *= 1e-3;
  weights = edge_weights(mesh, corners, sigma_s_m);
  if (problem.air_insulates) {
    const std::vector<bool> is_air = nodes_in_air(problem.anatomy, mesh);
    disconnect(weights, is_air);
    for (NodeId node = 0; node < is_air.size(); ++node) ungrounded[node] = is_air[node] ? 0 : 1;
  }
  free = ungrounded;
  for (const Triangle& face : surface_faces(problem.anatomy, mesh))
    free[face[0]] = free[face[1]] = free[face[2]] = 0;
}

Circuit::Circuit(const TetMesh& mesh, const CurrentModel& model, const Terminals& terminals)
    : mesh_(mesh),
      weights_(model.weights),
      free_(terminals.returning.empty() ? model.free : model.ungrounded) {
  std::vector<Rod> live = terminals.live;
  std::vector<Rod> idle;
  for (const Rod& rod : terminals.idle)
    (is_within(rod, terminals.live, contact_mm) ? live : idle).push_back(rod);
  if (!idle.empty()) leave_out(cut_by_rods(mesh, weights_, idle));
  live_s_ = connect(cut_by_rods(mesh, weights_, live));
  returning_s_ = connect(cut_by_rods(mesh, weights_, terminals.returning));
  is_short_ = std::ranges::any_of(live, [&](const Rod& rod) {
    if (!terminals.returning.empty()) return is_within(rod, terminals.returning, arcing_mm);
    const Box clear = model.grounded_box.grown(-arcing_mm);
    return !model.grounded_box.empty() &&
           (!clear.contains(rod.bounds().low) || !clear.contains(rod.bounds().high));
  });
}

void Circuit::leave_out(const Cuts& cuts) {
  std::vector<bool> is_buried(free_.size());
  for (const Buried& buried : cuts.buried) {
    is_buried[buried.node] = true;
    free_[buried.node] = 0;
  }
  disconnect(weights_, is_buried);
}

std::vector<float> Circuit::connect(const Cuts& cuts) {
  // A cut edge becomes a link that conducts weight / along. The conductance that this adds to a
  // node is kept from being negative, which could happen on a badly shaped mesh and would make the
  // matrix indefinite.
  std::vector<float> metal_s(free_.size());
  std::vector<float> added_s(free_.size());
  for (const Cut& cut : cuts.edges) {
    const float weight = std::exchange(weights_.entries[cut.entry].value, 0.0F);
    const bool ends_in_metal = std::ranges::binary_search(
        cuts.buried, weights_.entries[cut.entry].column, {}, &Buried::node);
    if (weight < 0 && !ends_in_metal) continue;
    metal_s[cut.node] += weight / static_cast<float>(cut.along);
    added_s[cut.node] += weight / static_cast<float>(cut.along) - (ends_in_metal ? weight : 0);
  }
  for (NodeId node = 0; node < free_.size(); ++node) metal_s[node] -= std::min(added_s[node], 0.0F);
  for (const auto& [node, part] : cuts.buried) {
    free_[node] = 0;
    for (auto entry = weights_.starts[node]; entry < weights_.starts[node + 1]; ++entry)
      weights_.entries[entry].value = 0;
  }
  return metal_s;
}

/// Returns the rows of the nodes at either end of an edge with a negative weight.
SparseMatrix Circuit::beside_negative_edges() const {
  std::vector<bool> is_wanted(free_.size());
  for (NodeId node = 0; node < free_.size(); ++node) {
    for (const Entry& edge : weights_[node]) {
      if (edge.value < 0) is_wanted[node] = is_wanted[edge.column] = true;
    }
  }
  return build_rows<Entry>(free_.size(), [&](std::size_t node, std::vector<Entry>& row) {
    if (is_wanted[node]) row.assign(weights_[node].begin(), weights_[node].end());
  });
}

void Circuit::record(Backend& backend, ConjugateGradients& solver, const CircuitArrays& arrays,
                     Kernels before, const Kernels& after) const {
  const MatrixPair matrices = upload_with_twin(backend, weights_);
  const SlicedMatrix& warm = matrices.twin;
  const Array metal = backend.upload(live_s_);
  const Array ground = backend.upload(returning_s_);
  const Array nearby = backend.allocate(free_.size());
  const Array diagonal = backend.allocate(free_.size());
  const Array inverse_diagonal = backend.allocate(free_.size());

  append(before, {kernel::GreatestNearby{upload_filled_slices(backend, beside_negative_edges()),
                                         arrays.resistivity, nearby},
                  kernel::Conductances{.weights = matrices.given,
                                       .resistivity = arrays.resistivity,
                                       .nearby = nearby,
                                       .metal = metal,
                                       .ground = ground,
                                       .free = backend.upload(free_),
                                       .potential = arrays.potential,
                                       .values = warm.values,
                                       .diagonal = diagonal,
                                       .inverse_diagonal = inverse_diagonal,
                                       .residual = solver.residual()}});
  Kernels conclude{kernel::Combine{arrays.potential, arrays.potential, solver.step()},
                   kernel::JouleHeat{.matrix = warm,
                                     .resistivity = arrays.resistivity,
                                     .metal = metal,
                                     .ground = ground,
                                     .potential = arrays.potential,
                                     .joule = arrays.joule,
                                     .wall_joule = arrays.wall_joule}};
  append(conclude, after);
  const auto matrix = [&](const Array& x, const Array& y) {
    return Kernels{
        kernel::Multiply{.matrix = warm, .x = x, .diagonal = diagonal, .own = x, .y = y}};
  };
  const auto preconditioner = [&](const Array& r, const Array& z) {
    std::vector<float> links_s(free_.size());
    std::ranges::transform(live_s_, returning_s_, links_s.begin(), std::plus());
    const CoarseLevels levels(mesh_, operator_matrix(weights_, links_s), free_);
    return scalar_preconditioner(backend, levels, {inverse_diagonal, r, z});
  };
  solver.record(Phase::current, std::move(before), matrix, preconditioner, std::move(conclude));
}

}  // namespace ablate
