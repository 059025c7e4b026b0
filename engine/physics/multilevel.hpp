#pragma once

#include <glm/vec4.hpp>

#include "engine/mesh/tet_mesh.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

/// One coarser level of a mesh's hierarchy.
struct CoarseLevel {
  SparseMatrix to_finer;    ///< The prolongation P.
  SparseMatrix from_finer;  ///< The restriction P^T.
  std::vector<NodeId> nodes;
  /// The inverse diagonal of the Galerkin matrix P^T A P. It is 0 for a node whose shape function
  /// is the same as on the finer level.
  std::vector<float> inverse_diagonal;
};

/// Returns the mesh's coarser levels, finest first. `free` is 0 at nodes that take no correction.
[[nodiscard]] std::vector<CoarseLevel> coarse_levels(const TetMesh& mesh, SparseMatrix matrix,
                                                     const std::vector<float>& free);

/// What a preconditioner reads and writes: z = M r, with `inverse_diagonal` on the finest level.
struct PreconditionerArrays {
  Array inverse_diagonal, r, z;
};

/// Returns kernels for the additive multilevel preconditioner of Bramble, Pasciak and Xu: M = sum
/// over the levels of P D^-1 P^T.
[[nodiscard]] Kernels scalar_preconditioner(Backend& backend,
                                            const std::vector<CoarseLevel>& levels,
                                            const PreconditionerArrays& arrays);

/// Returns kernels that apply `scalar_preconditioner`'s M to each component of a vector. `free` is
/// 0 in each node's fixed components.
[[nodiscard]] Kernels vector_preconditioner(Backend& backend,
                                            const std::vector<CoarseLevel>& levels,
                                            const std::vector<glm::vec4>& free,
                                            const PreconditionerArrays& arrays);

}  // namespace ablate
