#pragma once

#include "engine/mesh/edge_weights.hpp"

namespace ablate {

/// How conduction is discretised (Li 2011).
struct Smoothing {
  enum class Kind : std::uint8_t { none, face, node };

  Kind kind = Kind::none;
  /// Alpha-FEM: the weight of the standard elements; the smoothed ones get the rest.
  double plain_share = 0;
};

/// Like `edge_weights`, but averages the gradients by volume over the tetrahedra at each face or
/// node: K = sum of c V B^T B over those smoothing domains, which are split at tissue interfaces.
/// Tetrahedra for which `is_plain` returns true are not smoothed.
[[nodiscard]] SparseMatrix smoothed_weights(const TetMesh& mesh, const NodeCorners& corners,
                                            const std::vector<double>& coefficient,
                                            const Smoothing& smoothing,
                                            const std::function<bool(std::size_t tet)>& is_plain);

}  // namespace ablate
