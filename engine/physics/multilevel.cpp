#include "engine/physics/multilevel.hpp"

#include <algorithm>

#include "engine/physics/device_matrix.hpp"

namespace ablate {
namespace {

/// Returns the coarse matrix P^T A P.
SparseMatrix galerkin(const SparseMatrix& matrix, const CoarseLevel& level) {
  return build_rows<Entry>(level.nodes.size(), [&](std::size_t node, std::vector<Entry>& row) {
    for (const Entry& child : level.from_finer[node]) {
      for (const Entry& edge : matrix[child.column]) {
        for (const Entry& parent : level.to_finer[edge.column]) {
          entry_at(row, parent.column).value += child.value * edge.value * parent.value;
        }
      }
    }
  });
}

void set_inverse_diagonal(CoarseLevel& level, const SparseMatrix& matrix) {
  level.inverse_diagonal.resize(matrix.size());
  for (std::uint32_t node = 0; node < matrix.size(); ++node) {
    const auto diagonal = std::ranges::find(matrix[node], node, &Entry::column);
    const bool has_children = level.from_finer[node].size() > 1;
    if (has_children && diagonal != matrix[node].end() && diagonal->value > 0) {
      level.inverse_diagonal[node] = 1 / diagonal->value;
    }
  }
}

/// Returns kernels that restrict the residual down the levels, then prolong back up and add each
/// level's correction.
template <class Multiply, class Upload, class Diagonal>
Kernels preconditioner(Backend& backend, const std::vector<CoarseLevel>& levels,
                       const PreconditionerArrays& finest, const Upload& upload,
                       const Diagonal& diagonal_of, std::size_t finest_rows) {
  Kernels kernels;
  std::vector<PreconditionerArrays> arrays{finest};
  for (const CoarseLevel& level : levels) {
    const Array diagonal = diagonal_of(level);
    const PreconditionerArrays coarse{diagonal, backend.allocate_like(diagonal),
                                      backend.allocate_like(diagonal)};
    kernels.emplace_back(Multiply{upload(level.from_finer), arrays.back().r, {}, {}, coarse.r});
    arrays.push_back(coarse);
  }
  SparseMatrix zero_matrix;
  zero_matrix.starts.resize((levels.empty() ? finest_rows : levels.back().nodes.size()) + 1);
  for (std::size_t index = arrays.size(); index-- > 0;) {
    const bool is_coarsest = index == levels.size();
    const auto& [diagonal, r, z] = arrays[index];
    kernels.emplace_back(Multiply{upload(is_coarsest ? zero_matrix : levels[index].to_finer),
                                  is_coarsest ? r : arrays[index + 1].z, diagonal, r, z});
  }
  return kernels;
}

}  // namespace

std::vector<CoarseLevel> coarse_levels(const TetMesh& mesh, SparseMatrix matrix,
                                       const std::vector<float>& free) {
  std::vector<CoarseLevel> levels;
  if (mesh.lineage.empty()) return levels;
  std::vector<NodeId> finer(mesh.nodes_mm.size());
  std::iota(finer.begin(), finer.end(), 0);
  std::vector<std::uint32_t> coarse_index(finer.size());
  for (int top = std::ranges::max(mesh.lineage, {}, &Lineage::level).level; top > 0; --top) {
    CoarseLevel level;
    for (const NodeId node : finer) {
      if (mesh.lineage[node].level == top) continue;
      coarse_index[node] = static_cast<std::uint32_t>(level.nodes.size());
      level.nodes.push_back(node);
    }
    level.to_finer = build_rows<Entry>(finer.size(), [&](std::size_t index, auto& row) {
      const NodeId node = finer[index];
      if (free[node] == 0) return;
      if (mesh.lineage[node].level < top) {
        row.push_back({coarse_index[node], 1});
      } else {
        for (const NodeId parent : mesh.lineage[node].parents)
          row.push_back({coarse_index[parent], 0.5F});
      }
    });
    level.from_finer = transposed(level.to_finer, level.nodes.size());
    matrix = galerkin(matrix, level);
    set_inverse_diagonal(level, matrix);
    finer = level.nodes;
    levels.push_back(std::move(level));
  }
  return levels;
}

Kernels scalar_preconditioner(Backend& backend, const std::vector<CoarseLevel>& levels,
                              const PreconditionerArrays& arrays) {
  return preconditioner<kernel::Multiply>(
      backend, levels, arrays,
      [&](const SparseMatrix& matrix) { return upload_sliced(backend, matrix); },
      [&](const CoarseLevel& level) { return backend.upload(level.inverse_diagonal); },
      arrays.r->words());
}

Kernels vector_preconditioner(Backend& backend, const std::vector<CoarseLevel>& levels,
                              const std::vector<glm::vec4>& free,
                              const PreconditionerArrays& arrays) {
  const auto masked_diagonal = [&](const CoarseLevel& level) {
    std::vector<glm::vec4> diagonal(level.nodes.size());
    for (std::size_t index = 0; index < diagonal.size(); ++index) {
      diagonal[index] = level.inverse_diagonal[index] * free[level.nodes[index]];
    }
    return backend.upload(diagonal);
  };
  return preconditioner<kernel::MultiplyVectors>(
      backend, levels, arrays,
      [&](const SparseMatrix& matrix) { return upload_packed(backend, matrix); }, masked_diagonal,
      free.size());
}

}  // namespace ablate
