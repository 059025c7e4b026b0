#pragma once

#include <glm/vec4.hpp>

#include "engine/mesh/tet_mesh.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

/// A mesh's coarser levels, stacked in one vector with the finest of them first. A level has a row
/// only for each node whose shape function is wider than on the level before, so on a graded mesh
/// the stack is a fraction of the mesh's size.
struct CoarseLevels {
  /// Has no levels, which leaves the diagonal as the preconditioner.
  explicit CoarseLevels(std::size_t node_count = 0) : mesh_nodes(node_count) {}
  /// `free` is 0 at nodes that take no correction.
  CoarseLevels(const TetMesh& mesh, SparseMatrix matrix, const std::vector<float>& free);

  /// The restriction P^T, in two parts: from the mesh's nodes, and from earlier rows of the stack.
  SparseMatrix from_mesh, from_stack;
  std::vector<NodeId> nodes;
  /// That of the Galerkin matrix P^T A P. It is 0 in the rows that fill up a level's last slice.
  std::vector<float> inverse_diagonal;
  std::vector<std::size_t> level_starts{0};  ///< The last is the stack's size.
  std::size_t mesh_nodes;
};

/// What a preconditioner reads and writes: z = M r, with `inverse_diagonal` on the finest level.
struct PreconditionerArrays {
  Array inverse_diagonal, r, z;
};

/// Returns kernels for the additive multilevel preconditioner of Bramble, Pasciak and Xu: M = sum
/// over the levels of P D^-1 P^T.
[[nodiscard]] Kernels scalar_preconditioner(Backend& backend, const CoarseLevels& levels,
                                            const PreconditionerArrays& arrays);

/// Returns kernels that apply `scalar_preconditioner`'s M to each component of a vector. `free` is
/// 0 in each node's fixed components.
[[nodiscard]] Kernels vector_preconditioner(Backend& backend, const CoarseLevels& levels,
                                            const std::vector<glm::vec4>& free,
                                            const PreconditionerArrays& arrays);

}  // namespace ablate
