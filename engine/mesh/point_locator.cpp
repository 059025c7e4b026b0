#include "engine/mesh/point_locator.hpp"

#include <algorithm>
#include <bit>
#include <glm/gtc/type_precision.hpp>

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

/// Returns whether the point is plainly beyond one of the faces, which is quicker to tell than its
/// weights.
bool is_far_outside(const TetMesh& mesh, const Tet& tet, const Vec3& point) {
  const Vec3 a = mesh.nodes_mm[tet[0]] - point;
  const Vec3 b = mesh.nodes_mm[tet[1]] - point;
  const Vec3 c = mesh.nodes_mm[tet[2]] - point;
  const Vec3 d = mesh.nodes_mm[tet[3]] - point;
  const Vec3 ab = glm::cross(a, b);
  const Vec3 cd = glm::cross(c, d);
  // The volumes between the point and each face, which are in proportion to the weights.
  const glm::dvec4 volumes(glm::dot(b, cd), -glm::dot(a, cd), glm::dot(d, ab), -glm::dot(c, ab));
  const double whole = volumes.x + volumes.y + volumes.z + volumes.w;
  const glm::dvec4 scaled = whole * volumes;
  return std::min({scaled.x, scaled.y, scaled.z, scaled.w}) < -1e-6 * whole * whole;
}

/// Sets negative barycentric weights to zero, and rescales the others to sum to 1.
MeshPoint to_mesh_point(const TetMesh& mesh, std::uint32_t tet,
                        const std::array<double, 4>& weights) {
  MeshPoint point{mesh.tets[tet], {}, tet};
  double sum = 1;
  for (const double weight : weights) sum -= weight < -tolerance ? weight : 0;
  std::ranges::transform(weights, point.weights.begin(), [&](double weight) {
    return weight < tolerance ? 0.0F : static_cast<float>(weight / sum);
  });
  return point;
}

/// Returns the point's index along the Morton (Z-order) curve through the box.
std::uint64_t morton_code(const Box& box, const Vec3& point) {
  constexpr int bits = 20;
  const glm::u64vec3 cell =
      glm::clamp((point - box.low) / largest(box.size()), 0.0, 1.0) * ((1 << bits) - 1.0);
  std::uint64_t code = 0;
  for (int bit = bits - 1; bit >= 0; --bit)
    code = code << 3 | (cell.x >> bit & 1) << 2 | (cell.y >> bit & 1) << 1 | (cell.z >> bit & 1);
  return code;
}

}  // namespace

void PointLocator::build() const {
  order_.resize(mesh_.tets.size());
  std::iota(order_.begin(), order_.end(), 0);
  if (mesh_.lineage.empty()) {
    std::vector<std::uint64_t> codes(order_.size());
    for (const std::uint32_t tet : order_)
      codes[tet] = morton_code(mesh_.bounds, tet_centre(mesh_, mesh_.tets[tet]));
    std::ranges::stable_sort(order_, {}, [&](std::uint32_t tet) { return codes[tet]; });
  }
  const std::size_t leaves = std::bit_ceil(order_.size() / tets_per_leaf + 1);
  const double slack_mm = tolerance * largest(mesh_.bounds.size());
  boxes_.resize(2 * leaves);
  for (std::size_t at = 0; at < order_.size(); ++at) {
    for (const NodeId node : mesh_.tets[order_[at]]) {
      const Vec3& corner = mesh_.nodes_mm[node];
      boxes_[leaves + at / tets_per_leaf].include(Box{corner, corner}.grown(slack_mm));
    }
  }
  for (std::size_t branch = leaves - 1; branch > 0; --branch) {
    boxes_[branch] = boxes_[2 * branch];
    boxes_[branch].include(boxes_[2 * branch + 1]);
  }
}

/// Calls `visit(tet)` for the tetrahedra in each box that `enters` accepts, until it returns true.
template <class Enters, class Visit>
void PointLocator::search(const Enters& enters, const Visit& visit) const {
  std::call_once(built_, [this] { build(); });
  const std::size_t leaves = boxes_.size() / 2;
  std::array<std::size_t, 64> pending{1};
  for (std::size_t waiting = 1; waiting > 0;) {
    const std::size_t branch = pending[--waiting];
    if (!enters(boxes_[branch])) continue;
    if (branch < leaves) {
      pending[waiting++] = 2 * branch + 1;
      pending[waiting++] = 2 * branch;
      continue;
    }
    const std::size_t first = (branch - leaves) * tets_per_leaf;
    for (std::size_t at = first; at < std::min(first + tets_per_leaf, order_.size()); ++at) {
      if (visit(order_[at])) return;
    }
  }
}

std::optional<MeshPoint> PointLocator::find(const Vec3& point_mm) const {
  std::optional<MeshPoint> found;
  search([&](const Box& box) { return box.contains(point_mm); },
         [&](std::uint32_t tet) {
           if (is_far_outside(mesh_, mesh_.tets[tet], point_mm)) return false;
           const auto weights = barycentric(mesh_, mesh_.tets[tet], point_mm);
           if (std::ranges::all_of(weights, [](double weight) { return weight >= -tolerance; }))
             found = to_mesh_point(mesh_, tet, weights);
           return found.has_value();
         });
  return found;
}

MeshPoint PointLocator::locate(const Vec3& point_mm) const {
  const Vec3 point = glm::clamp(point_mm, mesh_.bounds.low, mesh_.bounds.high);
  if (const auto found = find(point)) return *found;
  MeshPoint best;
  double best_mm = infinity;
  search([&](const Box& box) { return !box.empty() && box.distance(point) < best_mm; },
         [&](std::uint32_t tet) {
           const MeshPoint near =
               to_mesh_point(mesh_, tet, barycentric(mesh_, mesh_.tets[tet], point));
           const double distance_mm = glm::distance(near.position_mm(mesh_), point);
           if (distance_mm < best_mm) std::tie(best, best_mm) = std::pair(near, distance_mm);
           return false;
         });
  return best;
}

std::vector<MeshPoint> PointLocator::locate(std::span<const Vec3> points_mm) const {
  std::vector<MeshPoint> found(points_mm.size());
  for_each_index(found.size(), [&](std::size_t index) { found[index] = locate(points_mm[index]); });
  return found;
}

}  // namespace ablate
