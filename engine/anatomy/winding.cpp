#include "engine/anatomy/winding.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "engine/base/rows.hpp"

namespace ablate {
namespace {

using Corners = std::array<Vec3, 3>;

void weld(Surface& surface) {
  std::vector<std::uint32_t> order(surface.points_mm.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t index) {
    const glm::vec3& point = surface.points_mm[index];
    return std::tie(point.x, point.y, point.z);
  });
  std::vector<std::uint32_t> first_copy(order.size());
  for (std::size_t at = 0; at < order.size(); ++at) {
    const bool repeats = at > 0 && surface.points_mm[order[at]] == surface.points_mm[order[at - 1]];
    first_copy[order[at]] = repeats ? first_copy[order[at - 1]] : order[at];
  }
  for (Triangle& triangle : surface.triangles) {
    for (std::uint32_t& corner : triangle) corner = first_copy[corner];
  }
  std::erase_if(surface.triangles,
                [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
}

struct Neighbour {
  std::uint32_t triangle = 0;
  bool disagrees = false;
};

/// Returns each triangle's neighbours across edges that exactly two triangles share. Clears
/// `is_closed` if any edge has an odd number of triangles.
Rows<Neighbour> neighbours_of(const Surface& surface, bool& is_closed) {
  struct Side {
    std::pair<std::uint32_t, std::uint32_t> edge;
    std::uint32_t triangle;
    bool rises;
  };
  std::vector<Side> sides;
  for (std::uint32_t index = 0; index < surface.triangles.size(); ++index) {
    const Triangle& t = surface.triangles[index];
    for (int at = 0; at < 3; ++at)
      sides.push_back({std::minmax(t[at], t[(at + 1) % 3]), index, t[at] < t[(at + 1) % 3]});
  }
  std::ranges::stable_sort(sides, {}, &Side::edge);
  return group_rows<Neighbour>(surface.triangles.size(), [&](const auto& put) {
    for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
      while (end < sides.size() && sides[end].edge == sides[first].edge) ++end;
      is_closed = is_closed && (end - first) % 2 == 0;
      if (end - first != 2) continue;
      const bool disagrees = sides[first].rises == sides[first + 1].rises;
      put(sides[first].triangle, {sides[first + 1].triangle, disagrees});
      put(sides[first + 1].triangle, {sides[first].triangle, disagrees});
    }
  });
}

/// The generalised winding number, with far groups of triangles taken as dipoles (Barill 2018).
class WindingTree {
 public:
  explicit WindingTree(std::vector<Corners> triangles) : triangles_(std::move(triangles)) {
    split(0, triangles_.size());
  }

  [[nodiscard]] double at(const Vec3& point) const {
    double angle = 0;
    for (std::size_t index = 0; index < groups_.size();) {
      const Group& group = groups_[index];
      const double distance = glm::distance(group.centre, point);
      const bool is_far = distance > 2 * group.radius;
      if (is_far) {
        angle += glm::dot(group.area, group.centre - point) / (distance * distance * distance);
      } else if (group.next == index + 1) {
        for (std::size_t each = group.begin; each < group.end; ++each)
          angle += solid_angle(triangles_[each], point);
      }
      index = is_far ? group.next : index + 1;
    }
    return angle / (4 * std::numbers::pi);
  }

 private:
  struct Group {
    Vec3 centre{}, area{};
    double radius = 0;
    std::size_t begin = 0, end = 0;
    std::size_t next = 0;  ///< The index of the first group after its subtree.
  };

  void split(std::size_t begin, std::size_t end) {
    const std::span part = std::span(triangles_).subspan(begin, end - begin);
    Box box;
    Vec3 area{};
    for (const Corners& t : part) {
      for (const Vec3& corner : t) box.include(corner);
      area += 0.5 * glm::cross(t[1] - t[0], t[2] - t[0]);
    }
    const std::size_t index = groups_.size();
    groups_.push_back({.centre = box.centre(),
                       .area = area,
                       .radius = 0.5 * glm::length(box.size()),
                       .begin = begin,
                       .end = end});
    if (part.size() > 4) {
      int axis = 0;
      while (box.size()[axis] < largest(box.size())) ++axis;
      const std::size_t half = part.size() / 2;
      std::ranges::nth_element(
          part, part.begin() + std::ssize(part) / 2, {},
          [&](const Corners& t) { return t[0][axis] + t[1][axis] + t[2][axis]; });
      split(begin, begin + half);
      split(begin + half, end);
    }
    groups_[index].next = groups_.size();
  }

  std::vector<Corners> triangles_;
  std::vector<Group> groups_;
};

/// Adds +1 or -1 to `steps`, by orientation, where the triangle crosses each voxel line along
/// `axis`.
void cross_lines(const Corners& t, int axis, const VoxelGrid& part,
                 std::vector<std::int8_t>& steps) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  const glm::ivec3 low = glm::max(glm::ceil(glm::min(t[0], glm::min(t[1], t[2]))), 0.0);
  const glm::ivec3 high = glm::min(glm::ivec3(glm::max(t[0], glm::max(t[1], t[2]))), part.size - 1);
  glm::ivec3 at(0);
  for (at[v] = low[v]; at[v] <= high[v]; ++at[v]) {
    for (at[u] = low[u]; at[u] <= high[u]; ++at[u]) {
      const auto side = [&](const Vec3& a, const Vec3& b) {
        return (a[u] - at[u]) * (b[v] - at[v]) - (a[v] - at[v]) * (b[u] - at[u]);
      };
      const Vec3 weights(side(t[1], t[2]), side(t[2], t[0]), side(t[0], t[1]));
      if (smallest(weights) <= 0 && largest(weights) >= 0) continue;
      const double crossing =
          glm::dot(weights, {t[0][axis], t[1][axis], t[2][axis]}) / glm::dot(weights, Vec3(1));
      at[axis] = std::clamp(static_cast<int>(std::ceil(crossing)), 0, part.size[axis] - 1);
      steps[part.index(at)] += weights.x > 0 ? 1 : -1;
    }
  }
}

/// Counts, per voxel, how many of its six axial rays leave and enter the surface unequally often.
std::vector<std::uint8_t> votes_for(const std::vector<Corners>& triangles, const VoxelGrid& part) {
  std::vector<std::uint8_t> votes(part.count());
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<std::int8_t> steps(part.count());
    for (const Corners& triangle : triangles) cross_lines(triangle, axis, part, steps);
    VoxelGrid ends = part;
    ends.size[axis] = 1;
    const std::size_t stride = part.index({axis == 0, axis == 1, axis == 2});
    for_each_index(ends.count(), [&](std::size_t line) {
      const std::size_t first = part.index(ends.place(line));
      int ahead = 0;
      int behind = 0;
      for (int at = 0; at < part.size[axis]; ++at) ahead += steps[first + at * stride];
      for (int at = 0; at < part.size[axis]; ++at) {
        behind += steps[first + at * stride];
        ahead -= steps[first + at * stride];
        votes[first + at * stride] += (behind != 0 ? 1 : 0) + (ahead != 0 ? 1 : 0);
      }
    });
  }
  return votes;
}

}  // namespace

bool repair_surface(Surface& surface) {
  weld(surface);
  bool is_closed = true;
  const Rows<Neighbour> neighbours = neighbours_of(surface, is_closed);
  std::vector<bool> is_seen(neighbours.size());
  std::vector<bool> is_flipped(neighbours.size());
  for (std::uint32_t seed = 0; seed < neighbours.size(); ++seed) {
    if (is_seen[seed]) continue;
    is_seen[seed] = true;
    std::vector component{seed};
    for (std::size_t at = 0; at < component.size(); ++at) {
      for (const auto& [other, disagrees] : neighbours[component[at]]) {
        if (is_seen[other]) continue;
        is_seen[other] = true;
        is_flipped[other] = is_flipped[component[at]] != disagrees;
        component.push_back(other);
      }
    }
    const bool is_majority_flipped =
        2 * std::ranges::count_if(component, [&](auto t) { return is_flipped[t]; }) >
        std::ssize(component);
    for (const std::uint32_t t : component) {
      if (is_flipped[t] != is_majority_flipped)
        std::swap(surface.triangles[t][0], surface.triangles[t][1]);
    }
  }
  return is_closed;
}

Structure voxels_within(const Surface& surface, const VoxelGrid& grid) {
  if (surface.triangles.empty()) return {};
  // Work in voxel coordinates, nudged so that no ray runs exactly along an edge of a regular mesh.
  const Vec3 nudge(1.3e-4, 2.9e-4, 4.7e-4);
  const auto to_voxel = [&](const Vec3& point) {
    return (point - grid.origin_mm) / grid.spacing_mm() + nudge;
  };
  Box box;
  for (const glm::vec3& point : surface.points_mm) box.include(to_voxel(point));
  const glm::ivec3 low = glm::clamp(glm::ivec3(box.low) - 1, {}, grid.size - 1);
  const VoxelGrid part{glm::clamp(glm::ivec3(box.high) + 2, low, grid.size - 1) - low + 1};
  std::vector<Corners> triangles;
  for (const Triangle& t : surface.triangles) {
    Corners& corners = triangles.emplace_back();
    for (int at = 0; at < 3; ++at) corners[at] = to_voxel(surface.points_mm[t[at]]) - Vec3(low);
  }
  std::vector<std::uint8_t> votes = votes_for(triangles, part);
  const WindingTree tree(std::move(triangles));
  for_each_index(votes.size(), [&](std::size_t index) {
    const bool is_in_doubt = votes[index] >= 3 && votes[index] <= 5;
    if (is_in_doubt) votes[index] = std::abs(tree.at(part.place(index))) >= 0.5 ? 6 : 0;
  });
  Structure inside;
  for (std::size_t index = 0; index < votes.size(); ++index) {
    if (votes[index] == 6) inside.add_voxel(grid.index(low + part.place(index)));
  }
  return inside;
}

}  // namespace ablate
