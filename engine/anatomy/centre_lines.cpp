// The tracing is TEASAR (Sato et al. 2000): the cheapest paths from a root keep to the middle of
// the lumen, and each path to the farthest voxel that is left claims the lumen round it.
#include "engine/anatomy/centre_lines.hpp"

#include <algorithm>
#include <numbers>
#include <queue>
#include <unordered_map>

#include "engine/anatomy/distance_map.hpp"

namespace ablate {
namespace {

using Voxel = std::size_t;

constexpr double voxel_mm = 1.25;
constexpr double max_voxels = 4e6;
constexpr std::size_t min_piece_voxels = 6;
constexpr double tube_mm = 6;
constexpr double min_radius_mm = 0.7;

/// Returns the mean speed in a vessel of that radius. Below a trunk's radius it falls in step with
/// the radius, which is Murray's law.
double usual_speed_m_s(const Tissue& blood, double radius_mm) {
  constexpr double trunk_radius_mm = 4;
  const double trunk_m_s = blood.role == Role::artery ? 0.3 : 0.15;
  return trunk_m_s * std::clamp(radius_mm / trunk_radius_mm, 0.25, 1.0);
}

bool drains(const Tissue& blood) {
  return blood.role == Role::vein && !blood.fed_by_inflow;
}

class Tracer {
 public:
  Tracer(const Mask& lumen, TissueId tissue)
      : grid_(lumen.grid), depth_mm_(depth_within(lumen).values), tissue_(tissue) {}

  /// Returns the wide voxel of the piece that scores highest.
  template <class Score>
  [[nodiscard]] Voxel root_of(const std::vector<Voxel>& piece, const Score& score) const {
    const float widest =
        depth_mm_[std::ranges::max(piece, {}, [&](Voxel each) { return depth_mm_[each]; })];
    return std::ranges::max(piece, {}, [&](Voxel each) {
      return depth_mm_[each] >= 0.7 * widest ? score(position(each)) + depth_mm_[each] : -infinity;
    });
  }

  [[nodiscard]] Vec3 position(Voxel voxel) const { return grid_.position_mm(grid_.place(voxel)); }

  void trace(std::vector<Voxel> piece, Voxel root, VesselTrees& trees) {
    nodes_.clear();
    find_paths(root);
    nodes_[root].is_on_line = true;
    std::ranges::stable_sort(piece, std::greater(),
                             [&](Voxel each) { return nodes_[each].length_mm; });
    for (const Voxel tip : piece) {
      if (!nodes_[tip].is_claimed) add_line(tip, nodes_[root].children.empty());
    }
    add_tubes(root, trees);
  }

 private:
  struct Node {
    double cost = infinity;
    double length_mm = 0;
    Voxel parent = 0;
    bool is_claimed = false;
    bool is_on_line = false;
    std::vector<Voxel> children;
  };

  template <class Visit>
  void for_each_near(Voxel voxel, int reach, const Visit& visit) const {
    const VoxelGrid cube{glm::ivec3(2 * reach + 1)};
    const glm::ivec3 centre = grid_.place(voxel);
    for (std::size_t index = 0; index < cube.count(); ++index) {
      const glm::ivec3 step = cube.place(index) - reach;
      if (grid_.contains(centre + step) && depth_mm_[grid_.index(centre + step)] > 0)
        visit(grid_.index(centre + step), glm::length(grid_.axes_mm * Vec3(step)));
    }
  }

  /// Dijkstra's search, in which a step costs its length over the square of its depth.
  void find_paths(Voxel root) {
    using Entry = std::pair<double, Voxel>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    open.emplace(nodes_[root].cost = 0, root);
    while (!open.empty()) {
      const Entry from = open.top();
      open.pop();
      const Node& reached = nodes_[from.second];
      if (from.first > reached.cost) continue;
      for_each_near(from.second, 1, [&](Voxel next, double step_mm) {
        const double cost = from.first + step_mm / (depth_mm_[next] * depth_mm_[next]);
        Node& node = nodes_[next];
        if (cost >= node.cost) return;
        node = {cost, reached.length_mm + step_mm, from.second};
        open.emplace(cost, next);
      });
    }
  }

  void add_line(Voxel tip, bool is_first) {
    std::vector<Voxel> path{tip};
    while (!nodes_[path.back()].is_on_line) path.push_back(nodes_[path.back()].parent);
    for (std::size_t at = 0; at < path.size();
         at += 1 + static_cast<int>(depth_mm_[path[at]] / 3)) {
      const double reach_mm = 1.5 * depth_mm_[path[at]] + 2.5;
      for_each_near(path[at], static_cast<int>(reach_mm / smallest(grid_.spacing_mm())),
                    [&](Voxel near, double distance_mm) {
                      if (distance_mm <= reach_mm && nodes_.contains(near))
                        nodes_[near].is_claimed = true;
                    });
    }
    // A line that hardly leaves the wall of its parent is a bump, and no branch.
    const double span_mm = glm::distance(position(tip), position(path.back()));
    if (!is_first && span_mm < 1.7 * depth_mm_[path.back()] + 4) return;
    // A path ends on the wall, so its last part is left off.
    std::size_t first = 0;
    while (first + 2 < path.size() && depth_mm_[path[first + 1]] > 1.05 * depth_mm_[path[first]])
      ++first;
    for (std::size_t at = first; at + 1 < path.size(); ++at) {
      nodes_[path[at]].is_on_line = true;
      nodes_[path[at + 1]].children.push_back(path[at]);
    }
  }

  void add_tubes(Voxel root, VesselTrees& trees) {
    std::queue<std::pair<Voxel, std::optional<std::size_t>>> starts;
    for (starts.emplace(root, std::nullopt); !starts.empty(); starts.pop()) {
      const auto [start, parent] = starts.front();
      for (Voxel end : nodes_[start].children) {
        std::vector<float> depths_mm{depth_mm_[end]};
        while (nodes_[end].children.size() == 1 &&
               glm::distance(position(start), position(end)) < tube_mm)
          depths_mm.push_back(depth_mm_[end = nodes_[end].children[0]]);
        std::ranges::sort(depths_mm);
        const double radius_mm =
            std::clamp<double>(depths_mm[depths_mm.size() / 2], min_radius_mm, 20);
        starts.emplace(end, trees.size());
        trees.push_back({.rod = {position(start), position(end), radius_mm},
                         .tissue = tissue_,
                         .parent = parent});
      }
    }
  }

  VoxelGrid grid_;
  std::vector<float> depth_mm_;
  TissueId tissue_;
  std::unordered_map<Voxel, Node> nodes_;
};

/// Gives each tube the flow that is usual for its width, or what its branches need if that is more.
void assign_flows(VesselTrees& trees, const Tissues& tissues) {
  const auto section_mm2 = [](const Tube& tube) {
    return std::numbers::pi * tube.rod.radius * tube.rod.radius;
  };
  std::vector<double> flows(trees.size());
  for (std::size_t index = trees.size(); index-- > 0;) {
    const Tube& tube = trees[index];
    const double usual = usual_speed_m_s(tissues[tube.tissue], tube.rod.radius) * section_mm2(tube);
    flows[index] = std::clamp(flows[index], usual, 2 * usual);
    if (tube.parent) flows[*tube.parent] += flows[index];
  }
  std::vector<double> wanted(trees.size());
  for (std::size_t index = 0; index < trees.size(); ++index) {
    if (const auto parent = trees[index].parent) wanted[*parent] += flows[index];
  }
  for (std::size_t index = 0; index < trees.size(); ++index) {
    Tube& tube = trees[index];
    if (tube.parent) {
      tube.traced_share = flows[index] / std::max(flows[*tube.parent], wanted[*tube.parent]);
    } else {
      tube.traced_share = 1;
      tube.speed_m_s = (drains(tissues[tube.tissue]) ? -1 : 1) * flows[index] / section_mm2(tube);
    }
  }
}

/// Veins drain to the heart, and arteries come from it. The portal vein comes from below and the
/// left.
void trace_region(const Region& region, const Tissue& blood, const Box& domain,
                  VesselTrees& trees) {
  const Box box = region.shape->bounds().grown(2).clipped(domain);
  if (box.empty() || smallest(box.size()) < 1) return;
  const Mask lumen =
      sample_voxels<std::uint8_t>(VoxelGrid::filling(box, voxel_mm, max_voxels),
                                  [&](const Vec3& point) { return region.shape->contains(point); });
  Tracer tracer(lumen, region.tissue);
  const bool is_portal = blood.role == Role::vein && blood.fed_by_inflow;
  const Vec3 upstream = is_portal ? Vec3(-1, 0, -1) : Vec3(0, 0, 1);
  std::optional<Vec3> trunk_mm;
  for (const std::vector<Voxel>& piece : connected_components(lumen)) {
    if (piece.size() < min_piece_voxels) break;
    const Voxel root = tracer.root_of(piece, [&](const Vec3& point) {
      return trunk_mm ? -glm::distance(point, *trunk_mm) : glm::dot(point, upstream);
    });
    if (!trunk_mm) trunk_mm = tracer.position(root);
    tracer.trace(piece, root, trees);
  }
}

}  // namespace

VesselTrees trace_vessels(Anatomy& anatomy, const Tissues& tissues) {
  VesselTrees trees;
  for (Region& region : anatomy.regions) {
    if (!tissues[region.tissue].is_blood() || region.is_tube) continue;
    const std::size_t before = trees.size();
    trace_region(region, tissues[region.tissue], anatomy.domain, trees);
    region.is_traced = trees.size() > before;
  }
  assign_flows(trees, tissues);
  return trees;
}

}  // namespace ablate
