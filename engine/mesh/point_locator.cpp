#include "engine/mesh/point_locator.hpp"

#include <algorithm>
#include <bit>

namespace ablate {
namespace {

constexpr std::size_t tets_per_leaf = 6;
constexpr double tolerance = 1e-9;

std::array<double, 4> barycentric(const TetMesh& mesh, const Tet& tet, const Vec3& point) {
  const TetShape shape = tet_shape(mesh, tet);
  const Vec3 offset = point - mesh.nodes_mm[tet[0]];
  return {1 + glm::dot(shape.gradients[0], offset), glm::dot(shape.gradients[1], offset),
          glm::dot(shape.gradients[2], offset), glm::dot(shape.gradients[3], offset)};
}

}  // namespace

void PointLocator::build() const {
  const std::size_t leaves = std::bit_ceil(mesh_.tets.size() / tets_per_leaf + 1);
  const double slack_mm = tolerance * largest(mesh_.bounds.size());
  boxes_.resize(2 * leaves);
  for (std::size_t tet = 0; tet < mesh_.tets.size(); ++tet) {
    for (const NodeId node : mesh_.tets[tet]) {
      const Vec3& corner = mesh_.nodes_mm[node];
      boxes_[leaves + tet / tets_per_leaf].include(Box{corner, corner}.grown(slack_mm));
    }
  }
  for (std::size_t branch = leaves - 1; branch > 0; --branch) {
    boxes_[branch] = boxes_[2 * branch];
    boxes_[branch].include(boxes_[2 * branch + 1]);
  }
}

MeshPoint PointLocator::locate(const Vec3& point_mm) const {
  std::call_once(built_, [this] { build(); });
  const Vec3 point = glm::clamp(point_mm, mesh_.bounds.low, mesh_.bounds.high);
  const std::size_t leaves = boxes_.size() / 2;

  MeshPoint best;
  double best_depth = -infinity;
  std::array<std::size_t, 64> pending{1};
  for (std::size_t waiting = 1; waiting > 0 && best_depth < -tolerance;) {
    const std::size_t branch = pending[--waiting];
    if (!boxes_[branch].contains(point)) continue;
    if (branch < leaves) {
      pending[waiting++] = 2 * branch + 1;
      pending[waiting++] = 2 * branch;
      continue;
    }
    const std::size_t first = (branch - leaves) * tets_per_leaf;
    const std::size_t end = std::min(first + tets_per_leaf, mesh_.tets.size());
    for (std::size_t tet = first; tet < end && best_depth < -tolerance; ++tet) {
      const auto weights = barycentric(mesh_, mesh_.tets[tet], point);
      const double depth = std::ranges::min(weights);
      if (depth <= best_depth) continue;
      best_depth = depth;
      best.nodes = mesh_.tets[tet];
      best.tet = static_cast<std::uint32_t>(tet);
      std::ranges::transform(weights, best.weights.begin(), [](double weight) {
        return weight < tolerance ? 0.0F : static_cast<float>(weight);
      });
    }
  }
  return best;
}

std::vector<MeshPoint> PointLocator::locate(std::span<const Vec3> points_mm) const {
  std::vector<MeshPoint> found(points_mm.size());
  for_each_index(found.size(), [&](std::size_t index) { found[index] = locate(points_mm[index]); });
  return found;
}

}  // namespace ablate
