#pragma once

#include "engine/mesh/tet_mesh.hpp"

namespace ablate {

/// The operator -div(c grad u) on linear tetrahedra as (K u)_i = sum_j w_ij (u_i - u_j), with
/// w_ij = -sum of c V grad N_i . grad N_j. Lengths are millimetres. `coefficient` has one value a
/// tissue. Symmetric to the bit, with columns in rising order and zero weights left out. With
/// `shares`, each tetrahedron counts only by its own.
///
/// A sliver ties its nodes together by huge weights of both signs, which the slightest change along
/// an edge would throw out of balance. So it is softened until its negative ones are bounded.
[[nodiscard]] SparseMatrix edge_weights(const TetMesh& mesh, const NodeCorners& corners,
                                        const std::vector<double>& coefficient,
                                        const std::vector<double>& shares = {});

/// K itself: the weights negated, and on the diagonal their sum plus `extra_diagonal`, if given.
[[nodiscard]] SparseMatrix operator_matrix(const SparseMatrix& weights,
                                           const std::vector<float>& extra_diagonal = {});

}  // namespace ablate
