#include "engine/physics/multilevel.hpp"

#include <algorithm>

#include "engine/physics/device_matrix.hpp"

namespace ablate {
namespace {

constexpr std::uint32_t in_mesh = UINT32_MAX;

/// The step from one level of a mesh to the next coarser one.
struct Coarsening {
  Coarsening(const TetMesh& mesh, const std::vector<NodeId>& finer, int finer_level,
             const std::vector<float>& free) {
    std::vector<std::uint32_t> index(free.size());
    for (const NodeId node : finer) {
      if (mesh.lineage[node].level == finer_level) continue;
      index[node] = static_cast<std::uint32_t>(nodes.size());
      nodes.push_back(node);
    }
    to_finer = build_rows<Entry>(finer.size(), [&](std::size_t row, std::vector<Entry>& entries) {
      const NodeId node = finer[row];
      if (free[node] == 0) return;
      if (mesh.lineage[node].level < finer_level) {
        entries.push_back({index[node], 1});
      } else {
        for (const NodeId parent : mesh.lineage[node].parents)
          entries.push_back({index[parent], 0.5F});
      }
    });
    from_finer = transposed(to_finer, nodes.size());
  }

  /// Returns the coarse matrix P^T A P.
  [[nodiscard]] SparseMatrix galerkin(const SparseMatrix& matrix) const {
    return build_rows<Entry>(nodes.size(), [&](std::size_t node, std::vector<Entry>& row) {
      // Where each column was last put. What earlier rows left there fails the test below.
      thread_local std::vector<std::uint32_t> thread_places;
      std::vector<std::uint32_t>& places = thread_places;
      if (places.size() < nodes.size()) places.resize(nodes.size());
      for (const Entry& child : from_finer[node]) {
        for (const Entry& edge : matrix[child.column]) {
          for (const auto& [column, share] : to_finer[edge.column]) {
            std::uint32_t& place = places[column];
            if (place >= row.size() || row[place].column != column) {
              place = static_cast<std::uint32_t>(row.size());
              row.push_back({column, 0});
            }
            row[place].value += child.value * edge.value * share;
          }
        }
      }
    });
  }

  /// Returns the rows whose shape function has grown. Those of like length are together, which
  /// reduces the padding in a sliced matrix.
  [[nodiscard]] std::vector<std::uint32_t> parents() const {
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < nodes.size(); ++row) {
      if (std::ranges::count(from_finer[row], 0.5F, &Entry::value) > 0) rows.push_back(row);
    }
    std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return from_finer[row].size(); });
    return rows;
  }

  std::vector<NodeId> nodes;
  SparseMatrix to_finer, from_finer;
};

float inverse_diagonal_of(const SparseMatrix& matrix, std::uint32_t row) {
  const auto diagonal = std::ranges::find(matrix[row], row, &Entry::column);
  return diagonal != matrix[row].end() && diagonal->value > 0 ? 1 / diagonal->value : 0;
}

/// Restricts the residual into the stack and up its levels, then scales each level and prolongs it
/// back down. `upload(matrix, first_row, end_row)` takes a range of rows.
template <class Multiply, class Upload>
Kernels preconditioner(Backend& backend, const CoarseLevels& levels,
                       const PreconditionerArrays& arrays, const Upload& upload,
                       const Array& inverse_diagonal, const Array& ones) {
  const std::vector<std::size_t>& starts = levels.level_starts;
  const Array stack = backend.allocate_like(inverse_diagonal);
  Kernels kernels{Multiply{upload(levels.from_mesh, 0, starts.back()), arrays.r, {}, {}, stack}};
  const auto add_level = [&](const SparseMatrix& matrix, std::size_t level, const Array& diagonal) {
    kernels.emplace_back(
        Multiply{upload(matrix, starts[level], starts[level + 1]), stack, diagonal, stack, stack});
  };
  for (std::size_t level = 1; level + 1 < starts.size(); ++level)
    add_level(levels.from_stack, level, ones);
  const SparseMatrix to_stack = transposed(levels.from_stack, starts.back());
  for (std::size_t level = starts.size() - 1; level-- > 0;)
    add_level(to_stack, level, inverse_diagonal);
  kernels.emplace_back(
      Multiply{upload(transposed(levels.from_mesh, levels.mesh_nodes), 0, levels.mesh_nodes), stack,
               arrays.inverse_diagonal, arrays.r, arrays.z});
  return kernels;
}

}  // namespace

CoarseLevels::CoarseLevels(const TetMesh& mesh, SparseMatrix matrix, const std::vector<float>& free)
    : mesh_nodes(free.size()) {
  if (mesh.lineage.empty()) return;
  const auto end_row = [&](NodeId node, float inverse) {
    from_mesh.end_row();
    from_stack.end_row();
    nodes.push_back(node);
    inverse_diagonal.push_back(inverse);
  };
  std::vector<NodeId> finer(mesh_nodes);
  std::iota(finer.begin(), finer.end(), 0);
  std::vector<std::uint32_t> latest_row(mesh_nodes, in_mesh);
  for (int level = std::ranges::max(mesh.lineage, {}, &Lineage::level).level; level > 0; --level) {
    const Coarsening step(mesh, finer, level, free);
    matrix = step.galerkin(matrix);
    for (const std::uint32_t parent : step.parents()) {
      for (const auto& [child, share] : step.from_finer[parent]) {
        const NodeId node = finer[child];
        if (latest_row[node] == in_mesh) {
          from_mesh.entries.push_back({node, share});
        } else {
          from_stack.entries.push_back({latest_row[node], share});
        }
      }
      latest_row[step.nodes[parent]] = static_cast<std::uint32_t>(nodes.size());
      end_row(step.nodes[parent], inverse_diagonal_of(matrix, parent));
    }
    while (nodes.size() % SlicedMatrix::height != 0) end_row(0, 0);
    level_starts.push_back(nodes.size());
    finer = step.nodes;
  }
}

Kernels scalar_preconditioner(Backend& backend, const CoarseLevels& levels,
                              const PreconditionerArrays& arrays) {
  const auto upload = [&](const SparseMatrix& matrix, std::size_t first_row, std::size_t end_row) {
    return upload_sliced(backend, matrix,
                         [&](std::size_t row) { return row >= first_row && row < end_row; });
  };
  return preconditioner<kernel::Multiply>(
      backend, levels, arrays, upload, backend.upload(levels.inverse_diagonal),
      backend.upload(std::vector<float>(levels.nodes.size(), 1)));
}

Kernels vector_preconditioner(Backend& backend, const CoarseLevels& levels,
                              const std::vector<glm::vec4>& free,
                              const PreconditionerArrays& arrays) {
  std::vector<glm::vec4> inverse_diagonal(levels.nodes.size());
  for (std::size_t row = 0; row < inverse_diagonal.size(); ++row)
    inverse_diagonal[row] = levels.inverse_diagonal[row] * free[levels.nodes[row]];
  const auto upload = [&](const SparseMatrix& matrix, std::size_t first_row, std::size_t end_row) {
    return upload_packed(backend, matrix, first_row, end_row);
  };
  return preconditioner<kernel::MultiplyVectors>(
      backend, levels, arrays, upload, backend.upload(inverse_diagonal),
      backend.upload(std::vector(levels.nodes.size(), glm::vec4(1))));
}

}  // namespace ablate
