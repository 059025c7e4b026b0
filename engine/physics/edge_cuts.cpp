#include "engine/physics/edge_cuts.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr double least_along = 0.02;
/// A thinner rod would slip between the edges in some poses and not in others. So it is cut as one
/// of this radius, with the tissue inside that sleeve as a resistance in series.
constexpr double sleeve_mm = 0.6;

Cut make_cut(NodeId node, std::uint32_t entry, double along, const Vec3& edge, const Vec3& normal) {
  return {node, entry, 0, std::max(along, least_along), std::abs(glm::dot(edge, normal))};
}

class RodCutter {
 public:
  RodCutter(const TetMesh& mesh, const SparseMatrix& weights, std::span<const Rod> rods)
      : mesh_(mesh), weights_(weights), cores_(rods), rods_(rods.begin(), rods.end()) {
    for (Rod& rod : rods_) {
      rod.radius = std::max(rod.radius, sleeve_mm);
      bounds_.include(rod.bounds());
    }
  }

  /// The rod whose axis is nearest, among those that hold the node.
  void find_burial(NodeId node, std::vector<Buried>& found) const {
    const Vec3& point = mesh_.nodes_mm[node];
    if (!bounds_.contains(point)) return;
    const auto deepest =
        std::ranges::min_element(rods_, {}, [&](const Rod& rod) { return rod.distance(point); });
    if (deepest->distance(point) <= 0) {
      found.push_back({node, static_cast<std::uint32_t>(deepest - rods_.begin())});
    }
  }

  void find_cuts(NodeId node, std::vector<Cut>& found) const {
    const Vec3& point = mesh_.nodes_mm[node];
    double longest_squared = 0;
    for (const Entry& edge : weights_[node]) {
      const Vec3 step = mesh_.nodes_mm[edge.column] - point;
      longest_squared = std::max(longest_squared, glm::dot(step, step));
    }
    const double longest_mm = std::sqrt(longest_squared);
    if (bounds_.distance(point) > longest_mm) return;

    std::vector<std::uint32_t> near;
    for (std::uint32_t part = 0; part < rods_.size(); ++part) {
      const double distance_mm = rods_[part].distance(point);
      if (distance_mm <= 0) return;
      if (distance_mm <= longest_mm) near.push_back(part);
    }
    for (auto entry = weights_.starts[node]; entry < weights_.starts[node + 1]; ++entry) {
      if (const auto cut = first_cut(node, entry, near)) found.push_back(*cut);
    }
  }

 private:
  [[nodiscard]] std::optional<Cut> first_cut(NodeId node, std::uint32_t entry,
                                             const std::vector<std::uint32_t>& parts) const {
    const NodeId other = weights_.entries[entry].column;
    const Vec3& point = mesh_.nodes_mm[node];
    const Vec3 edge = mesh_.nodes_mm[other] - point;
    std::optional<Cut> first;
    for (const std::uint32_t part : parts) {
      // Both ends ask the same question, so that they agree on an edge that only grazes.
      const auto chord = rods_[part].chord(mesh_.nodes_mm[std::min(node, other)],
                                           mesh_.nodes_mm[std::max(node, other)]);
      if (!chord) continue;
      const double along = node < other ? chord->enter : 1 - chord->leave;
      if (first && first->along <= along) continue;
      const Vec3 wall = point + along * edge;
      const Vec3 normal = (wall - rods_[part].nearest_on_axis(wall)) / rods_[part].radius;
      first = make_cut(node, entry, along, edge, normal);
      first->part = part;
    }
    if (first) {
      // Through the sleeve, a unit of wall has the resistance R ln(R / r) of a thick pipe.
      const double radius_mm = rods_[first->part].radius;
      const double ratio = radius_mm / cores_[first->part].radius;
      first->along += radius_mm * std::log(ratio) / std::max(first->reach_mm, 1e-6);
      first->reach_mm /= ratio;
    }
    return first;
  }

  const TetMesh& mesh_;
  const SparseMatrix& weights_;
  std::span<const Rod> cores_;
  std::vector<Rod> rods_;  ///< With their sleeves.
  Box bounds_;
};

}  // namespace

Cuts cut_by_rods(const TetMesh& mesh, const SparseMatrix& weights, std::span<const Rod> rods) {
  if (rods.empty()) return {};
  const RodCutter cutter(mesh, weights, rods);
  const auto cuts = [&](NodeId node, auto& found) { cutter.find_cuts(node, found); };
  const auto burial = [&](NodeId node, auto& found) { cutter.find_burial(node, found); };
  return {build_rows<Cut>(weights.size(), cuts).entries,
          build_rows<Buried>(weights.size(), burial).entries};
}

Cuts cut_by_regions(const TetMesh& mesh, const SparseMatrix& weights,
                    const std::function<const Region*(const Vec3&)>& solid_at) {
  std::vector<const Region*> holder(weights.size());
  for_each_index(holder.size(), [&](auto node) { holder[node] = solid_at(mesh.nodes_mm[node]); });

  const auto find_cuts = [&](NodeId node, std::vector<Cut>& found) {
    if (holder[node] != nullptr) return;
    const Vec3& point = mesh.nodes_mm[node];
    for (auto entry = weights.starts[node]; entry < weights.starts[node + 1]; ++entry) {
      const NodeId other = weights.entries[entry].column;
      if (holder[other] == nullptr) continue;
      const Vec3 edge = mesh.nodes_mm[other] - point;
      const double along =
          find_crossing(0, 1, [&](double t) { return solid_at(point + t * edge) != nullptr; });
      const Vec3 normal =
          holder[other]->shape->normal(point + along * edge, 0.1 * glm::length(edge));
      found.push_back(make_cut(node, entry, along, edge, normal));
    }
  };
  Cuts cuts{build_rows<Cut>(weights.size(), find_cuts).entries, {}};
  for (NodeId node = 0; node < holder.size(); ++node) {
    if (holder[node] != nullptr) cuts.buried.push_back({node, 0});
  }
  return cuts;
}

}  // namespace ablate
