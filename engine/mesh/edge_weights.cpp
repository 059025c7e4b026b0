#include "engine/mesh/edge_weights.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

struct EdgeSum {
  NodeId column = 0;
  double weight = 0;
  double scale = 0;  ///< The magnitude against which round-off in the weight is judged.
};

/// Returns the factor, at most 1, that bounds a sliver's negative weights.
double softening(const TetMesh& mesh, const Tet& tet, const TetShape& shape) {
  constexpr double max_per_length = 3;  // A regular tetrahedron's weights are 0.06 of its edge.
  double longest_mm = 0;
  double most_negative_mm = 0;
  for (int first = 0; first < 4; ++first) {
    for (int second = 0; second < first; ++second) {
      longest_mm = std::max(longest_mm,
                            glm::distance(mesh.nodes_mm[tet[first]], mesh.nodes_mm[tet[second]]));
      most_negative_mm =
          std::max(most_negative_mm,
                   shape.volume_mm3 * glm::dot(shape.gradients[first], shape.gradients[second]));
    }
  }
  return most_negative_mm > max_per_length * longest_mm
             ? max_per_length * longest_mm / most_negative_mm
             : 1;
}
}  // namespace

SparseMatrix edge_weights(const TetMesh& mesh, const NodeCorners& corners,
                          const std::vector<double>& coefficient,
                          const std::vector<double>& tet_factors) {
  return build_rows<Entry>(corners.size(), [&](std::size_t node, std::vector<Entry>& row) {
    thread_local std::vector<EdgeSum> sums;
    sums.clear();
    for (const std::uint32_t corner : corners[node]) {
      const Tet& tet = mesh.tets[corner / 4];
      const TetShape shape = tet_shape(mesh, tet);
      const double factor = coefficient[mesh.tissue[corner / 4]] * shape.volume_mm3 *
                            (tet_factors.empty() ? 1 : tet_factors[corner / 4]) *
                            (mesh.lineage.empty() ? softening(mesh, tet, shape) : 1);
      const Vec3& own_gradient = shape.gradients[corner % 4];
      for (std::uint32_t other = 0; other < 4; ++other) {
        if (other == corner % 4) continue;
        const Vec3& gradient = shape.gradients[other];
        EdgeSum& sum = entry_at(sums, tet[other]);
        sum.weight -= factor * glm::dot(own_gradient, gradient);
        sum.scale += factor * (glm::dot(own_gradient, own_gradient) + glm::dot(gradient, gradient));
      }
    }
    for (const EdgeSum& sum : sums) {
      if (std::abs(sum.weight) > 1e-9 * sum.scale) {
        row.push_back({sum.column, static_cast<float>(sum.weight)});
      }
    }
    std::ranges::sort(row, {}, &Entry::column);
  });
}

SparseMatrix operator_matrix(const SparseMatrix& weights,
                             const std::vector<float>& extra_diagonal) {
  return build_rows<Entry>(weights.size(), [&](std::size_t node, std::vector<Entry>& row) {
    double diagonal = extra_diagonal.empty() ? 0 : extra_diagonal[node];
    for (const Entry& edge : weights[node]) {
      row.push_back({edge.column, -edge.value});
      diagonal += edge.value;
    }
    row.push_back({static_cast<NodeId>(node), static_cast<float>(diagonal)});
  });
}

}  // namespace ablate
