#pragma once

#include <glm/vec4.hpp>

#include "engine/mesh/tet_mesh.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

/// One step down a mesh's hierarchy.
struct CoarseLevel {
  SparseMatrix to_finer;
  SparseMatrix from_finer;
  std::vector<NodeId> nodes;
  /// Of the Galerkin matrix; 0 for a node whose shape function is the same as on the finer level.
  std::vector<float> inverse_diagonal;
};

/// The levels below the mesh, finest first. `free` is 0 at nodes that take no correction.
[[nodiscard]] std::vector<CoarseLevel> coarse_levels(const TetMesh& mesh, SparseMatrix matrix,
                                                     const std::vector<float>& free);

/// What a preconditioner reads and writes: z = M r, with `inverse_diagonal` on the finest level.
struct PreconditionerArrays {
  Array inverse_diagonal, r, z;
};

/// The additive multilevel preconditioner of Bramble, Pasciak and Xu: M = sum of P D^-1 P^T.
[[nodiscard]] Kernels scalar_preconditioner(Backend& backend,
                                            const std::vector<CoarseLevel>& levels,
                                            const PreconditionerArrays& arrays);

/// The same for each component of a vector. `free` is 0 in each node's fixed components.
[[nodiscard]] Kernels vector_preconditioner(Backend& backend,
                                            const std::vector<CoarseLevel>& levels,
                                            const std::vector<glm::vec4>& free,
                                            const PreconditionerArrays& arrays);

}  // namespace ablate
