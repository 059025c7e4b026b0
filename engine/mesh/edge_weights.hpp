#pragma once

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// Discretises -div(c grad u) on linear tetrahedra as (K u)_i = sum_j w_ij (u_i - u_j), and returns
/// w_ij = -sum of c V grad N_i . grad N_j. Lengths are in millimetres. `coefficient` has one value
/// per tissue. The result is bitwise symmetric, with ascending columns and no zero weights.
/// `tet_factors`, if not empty, scales each tetrahedron's contribution.
///
/// A sliver couples its nodes by huge weights of both signs, whose cancellation the slightest
/// change along an edge would upset. So a sliver's weights are scaled down until the negative ones
/// are bounded.
[[nodiscard]] SparseMatrix edge_weights(const TetMesh& mesh, const NodeCorners& corners,
                                        const std::vector<double>& coefficient,
                                        const std::vector<double>& tet_factors = {});

/// Returns K: the negated weights, and on the diagonal their sum plus any `extra_diagonal`.
[[nodiscard]] SparseMatrix operator_matrix(const SparseMatrix& weights,
                                           const std::vector<float>& extra_diagonal = {});

}  // namespace ablate
