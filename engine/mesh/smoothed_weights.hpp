#pragma once

#include "engine/mesh/edge_weights.hpp"

namespace ablate {

/// How conduction is discretised (Li 2011).
struct Smoothing {
  enum class Kind : std::uint8_t { none, face, node };

  Kind kind = Kind::none;
  double plain_share = 0;  ///< Alpha-FEM: this much of the plain elements, and the rest smoothed.
};

/// As `edge_weights`, with gradients averaged by volume over the tetrahedra at each face or node:
/// K = sum of c V B^T B over those domains, which end where tissues meet. Tetrahedra for which
/// `is_plain` holds stay plain.
[[nodiscard]] SparseMatrix smoothed_weights(const TetMesh& mesh, const NodeCorners& corners,
                                            const std::vector<double>& coefficient,
                                            const Smoothing& smoothing,
                                            const std::function<bool(std::size_t tet)>& is_plain);

}  // namespace ablate
