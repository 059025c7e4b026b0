#include "engine/mesh/smoothed_weights.hpp"

#include "engine/mesh/faces.hpp"

namespace ablate {
namespace {

/// A column of sqrt(c V) B.
struct Gradient {
  std::uint32_t column = 0;
  Vec3 value{};
};

struct Sum {
  NodeId column = 0;
  double weight = 0;
};

/// Returns the tetrahedra of each smoothing domain. Each row of `meeting` lists the corners at one
/// face or node, and gives one domain per tissue. Unsmoothed tetrahedra are left out.
Rows<std::uint32_t> split_by_tissue(const TetMesh& mesh, const Rows<std::uint32_t>& meeting,
                                    const std::vector<double>& plain_share) {
  Rows<std::uint32_t> domains;
  std::vector<std::uint32_t> tets;
  for (std::size_t row = 0; row < meeting.size(); ++row) {
    tets.clear();
    for (const std::uint32_t corner : meeting[row]) {
      if (plain_share[corner / 4] < 1) tets.push_back(corner / 4);
    }
    std::ranges::stable_sort(tets, {}, [&](std::uint32_t tet) { return mesh.tissue[tet]; });
    for (std::size_t at = 0; at < tets.size(); ++at) {
      domains.entries.push_back(tets[at]);
      if (at + 1 == tets.size() || mesh.tissue[tets[at + 1]] != mesh.tissue[tets[at]])
        domains.end_row();
    }
  }
  return domains;
}

Rows<Gradient> mean_gradients(const TetMesh& mesh, const Rows<std::uint32_t>& domains,
                              const std::vector<double>& coefficient) {
  return build_rows<Gradient>(domains.size(), [&](std::size_t domain, std::vector<Gradient>& row) {
    double volume_mm3 = 0;
    for (const std::uint32_t tet : domains[domain]) {
      const TetShape shape = tet_shape(mesh, mesh.tets[tet]);
      volume_mm3 += shape.volume_mm3 / 4;
      for (int corner = 0; corner < 4; ++corner) {
        entry_at(row, mesh.tets[tet][corner]).value +=
            shape.volume_mm3 / 4 * shape.gradients[corner];
      }
    }
    for (Gradient& gradient : row)
      gradient.value *= std::sqrt(coefficient[mesh.tissue[domains[domain][0]]] / volume_mm3);
  });
}

}  // namespace

SparseMatrix smoothed_weights(const TetMesh& mesh, const NodeCorners& corners,
                              const std::vector<double>& coefficient, const Smoothing& smoothing,
                              const std::function<bool(std::size_t tet)>& is_plain) {
  if (smoothing.kind == Smoothing::Kind::none) return edge_weights(mesh, corners, coefficient);
  std::vector<double> plain_share(mesh.tets.size());
  for_each_index(plain_share.size(), [&](std::size_t tet) {
    plain_share[tet] = is_plain(tet) ? 1 : smoothing.plain_share;
  });
  const SparseMatrix plain = edge_weights(mesh, corners, coefficient, plain_share);
  const bool is_by_face = smoothing.kind == Smoothing::Kind::face;
  const Rows<Gradient> gradients = mean_gradients(
      mesh, split_by_tissue(mesh, is_by_face ? shared_faces(mesh.tets) : corners, plain_share),
      coefficient);
  const Rows<Gradient> at_nodes = transposed(gradients, corners.size());

  return build_rows<Entry>(corners.size(), [&](std::size_t node, std::vector<Entry>& row) {
    thread_local std::vector<Sum> sums;
    sums.clear();
    for (const Entry& edge : plain[node]) sums.push_back({edge.column, edge.value});
    for (const auto& [domain, own_gradient] : at_nodes[node]) {
      for (const auto& [other, gradient] : gradients[domain]) {
        entry_at(sums, other).weight -=
            (1 - smoothing.plain_share) * glm::dot(own_gradient, gradient);
      }
    }
    double scale = 0;
    for (const Sum& sum : sums) scale += std::abs(sum.weight);
    for (const Sum& sum : sums) {
      if (sum.column != node && std::abs(sum.weight) > 1e-12 * scale)
        row.push_back({sum.column, static_cast<float>(sum.weight)});
    }
    std::ranges::sort(row, {}, &Entry::column);
  });
}

}  // namespace ablate
