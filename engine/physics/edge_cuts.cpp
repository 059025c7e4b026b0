#include "engine/physics/edge_cuts.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

/// Bounds a link's conductance, weight / along, when a node is almost on the wall.
constexpr double min_along = 0.02;
/// A thinner rod would slip between the edges in some poses and not in others. So it is cut as one
/// of this radius, with the tissue inside that sleeve as a resistance in series.
constexpr double sleeve_mm = 0.6;

Cut make_cut(NodeId node, std::uint32_t entry, double along, const Vec3& edge, const Vec3& normal) {
  return {.node = node,
          .entry = entry,
          .along = std::max(along, min_along),
          .reach_mm = std::abs(glm::dot(edge, normal))};
}

class RodCutter {
 public:
  RodCutter(const TetMesh& mesh, const SparseMatrix& weights, std::span<const Rod> rods)
      : mesh_(mesh), weights_(weights), cores_(rods), rods_(rods.begin(), rods.end()) {
    runs_.resize((rods_.size() + run_length - 1) / run_length);
    for (std::size_t part = 0; part < rods_.size(); ++part) {
      Rod& rod = rods_[part];
      rod = cut_rod(rod);
      runs_[part / run_length].include(boxes_.emplace_back(rod.bounds()));
    }
  }

  /// Adds the node to `found` if it is inside a rod. Of several such rods it takes the nearest.
  void find_burial(NodeId node, std::vector<Buried>& found) const {
    const Vec3& point = mesh_.nodes_mm[node];
    const std::vector<std::uint32_t> containing = parts_near(point, 0);
    if (containing.empty()) return;
    found.push_back({node, std::ranges::min(containing, {}, [&](std::uint32_t part) {
                       return rods_[part].distance(point);
                     })});
  }

  void find_cuts(NodeId node, std::vector<Cut>& found) const {
    const Vec3& point = mesh_.nodes_mm[node];
    double longest_squared = 0;
    for (const Entry& edge : weights_[node]) {
      const Vec3 step = mesh_.nodes_mm[edge.column] - point;
      longest_squared = std::max(longest_squared, glm::dot(step, step));
    }
    const std::vector<std::uint32_t> near = parts_near(point, std::sqrt(longest_squared));
    const auto contains_node = [&](std::uint32_t part) { return rods_[part].distance(point) <= 0; };
    if (near.empty() || std::ranges::any_of(near, contains_node)) return;
    for (auto entry = weights_.starts[node]; entry < weights_.starts[node + 1]; ++entry) {
      if (const auto cut = first_cut(node, entry, near)) found.push_back(*cut);
    }
  }

 private:
  static constexpr std::size_t run_length = 12;

  [[nodiscard]] std::vector<std::uint32_t> parts_near(const Vec3& point, double within_mm) const {
    std::vector<std::uint32_t> near;
    const Vec3 low = point - within_mm;
    const Vec3 high = point + within_mm;
    const auto may_be_near = [&](const Box& box) {
      return box.low.x <= high.x && box.high.x >= low.x && box.low.y <= high.y &&
             box.high.y >= low.y && box.low.z <= high.z && box.high.z >= low.z;
    };
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      if (!may_be_near(runs_[run])) continue;
      const std::size_t end = std::min((run + 1) * run_length, rods_.size());
      for (std::uint32_t part = run * run_length; part < end; ++part) {
        if (may_be_near(boxes_[part]) && rods_[part].distance(point) <= within_mm)
          near.push_back(part);
      }
    }
    return near;
  }

  [[nodiscard]] std::optional<Cut> first_cut(NodeId node, std::uint32_t entry,
                                             const std::vector<std::uint32_t>& parts) const {
    const NodeId other = weights_.entries[entry].column;
    const Vec3& point = mesh_.nodes_mm[node];
    const Vec3 edge = mesh_.nodes_mm[other] - point;
    std::optional<Cut> first;
    for (const std::uint32_t part : parts) {
      // Both ends pass the nodes in the same order, so that they agree on a grazing edge.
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
      // Per area of wall, the sleeve adds the resistance R ln(R / r) of a thick pipe.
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
  std::vector<Rod> rods_;   ///< The rods, widened to their sleeves.
  std::vector<Box> boxes_;  ///< Of each rod.
  /// The bounding box of each run of consecutive rods, which are mostly close together.
  std::vector<Box> runs_;
};

}  // namespace

Rod cut_rod(Rod rod) {
  rod.radius = std::max(rod.radius, sleeve_mm);
  return rod;
}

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
  std::vector<const Region*> solid_of_node(weights.size());
  for_each_index(solid_of_node.size(),
                 [&](auto node) { solid_of_node[node] = solid_at(mesh.nodes_mm[node]); });

  const auto find_cuts = [&](NodeId node, std::vector<Cut>& found) {
    if (solid_of_node[node] != nullptr) return;
    const Vec3& point = mesh.nodes_mm[node];
    for (auto entry = weights.starts[node]; entry < weights.starts[node + 1]; ++entry) {
      const NodeId other = weights.entries[entry].column;
      if (solid_of_node[other] == nullptr) continue;
      const Vec3 edge = mesh.nodes_mm[other] - point;
      const double along =
          find_crossing(0, 1, [&](double t) { return solid_at(point + t * edge) != nullptr; });
      const Vec3 normal =
          solid_of_node[other]->shape->normal(point + along * edge, 0.1 * glm::length(edge));
      found.push_back(make_cut(node, entry, along, edge, normal));
    }
  };
  Cuts cuts{build_rows<Cut>(weights.size(), find_cuts).entries, {}};
  for (NodeId node = 0; node < solid_of_node.size(); ++node) {
    if (solid_of_node[node] != nullptr) cuts.buried.push_back({node, 0});
  }
  return cuts;
}

std::vector<bool> nodes_in_air(const Anatomy& anatomy, const TetMesh& mesh) {
  std::vector<bool> is_air(mesh.nodes_mm.size());
  for (NodeId node = 0; anatomy.is_patient() && node < is_air.size(); ++node) {
    is_air[node] = !anatomy.holds(mesh.nodes_mm[node]);
  }
  return is_air;
}

void disconnect(SparseMatrix& weights, const std::vector<bool>& is_flagged) {
  for (NodeId node = 0; node < weights.size(); ++node) {
    for (auto index = weights.starts[node]; index < weights.starts[node + 1]; ++index) {
      Entry& edge = weights.entries[index];
      if (is_flagged[node] || is_flagged[edge.column]) edge.value = 0;
    }
  }
}

}  // namespace ablate
