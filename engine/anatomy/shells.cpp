#include "engine/anatomy/shells.hpp"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>

#include "engine/anatomy/winding.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_nested = 32;
/// A shell with less of the largest one's volume than this is a speck.
constexpr double min_volume_share = 2e-5;

struct Shell {
  std::vector<Triangle> triangles;
  double volume = 0;  ///< Negative if it faces inward.
};

std::vector<Shell> shells_of(const Surface& surface) {
  std::vector<std::uint32_t> leader(surface.points_mm.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto leader_of = [&](std::uint32_t point) {
    while (leader[point] != point) point = leader[point] = leader[leader[point]];
    return point;
  };
  for (const Triangle& corners : surface.triangles) {
    for (const std::uint32_t corner : corners) leader[leader_of(corner)] = leader_of(corners[0]);
  }
  std::map<std::uint32_t, Shell> by_leader;
  for (const Triangle& corners : surface.triangles) {
    const std::uint32_t first = leader_of(corners[0]);
    const auto at = [&](int corner) {
      return Vec3(surface.points_mm[corners.at(corner)] - surface.points_mm[first]);
    };
    by_leader[first].triangles.push_back(corners);
    by_leader[first].volume += glm::dot(at(0), glm::cross(at(1), at(2))) / 6;
  }
  std::vector<Shell> shells;
  shells.reserve(by_leader.size());
  for (auto& [point, shell] : by_leader) shells.push_back(std::move(shell));
  std::ranges::stable_sort(shells, std::greater(),
                           [](const Shell& each) { return std::abs(each.volume); });
  return shells;
}

/// Sums the triangles' solid angles, by the formula of Van Oosterom and Strackee.
bool winds_round(const Surface& surface, const Shell& shell, const Vec3& point) {
  double angle = 0;
  for (const Triangle& corners : shell.triangles) {
    const auto to = [&](int corner) {
      return glm::normalize(Vec3(surface.points_mm[corners.at(corner)]) - point);
    };
    const Vec3 a = to(0);
    const Vec3 b = to(1);
    const Vec3 c = to(2);
    angle += 2 * std::atan2(glm::dot(a, glm::cross(b, c)),
                            1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
  }
  return std::abs(angle) > 2 * std::numbers::pi;
}

Vec3 centre_of(const Surface& surface, const Shell& shell) {
  Box box;
  for (const Triangle& corners : shell.triangles) box.include(surface.points_mm[corners[0]]);
  return box.centre();
}

/// Returns the shell with only the points that it uses.
Surface surface_of(const Surface& whole, const Shell& shell) {
  Surface surface;
  std::map<std::uint32_t, std::uint32_t> renumbered;
  for (Triangle corners : shell.triangles) {
    for (std::uint32_t& corner : corners) {
      const auto [entry, is_new] = renumbered.emplace(corner, renumbered.size());
      if (is_new) surface.points_mm.push_back(whole.points_mm[corner]);
      corner = entry->second;
    }
    surface.triangles.push_back(corners);
  }
  return surface;
}

}  // namespace

std::vector<Surface> take_nested_shells(Surface& surface) {
  Surface joined = surface;
  if (!repair_surface(joined)) return {};
  const std::vector<Shell> shells = shells_of(joined);
  std::vector<Surface> nested;
  Shell rest;
  for (std::size_t index = 0; index < shells.size(); ++index) {
    const Shell& shell = shells[index];
    if (index > 0 && index <= max_nested && shell.volume / shells[0].volume > min_volume_share &&
        winds_round(joined, shells[0], centre_of(joined, shell))) {
      nested.push_back(surface_of(joined, shell));
    } else {
      rest.triangles.insert(rest.triangles.end(), shell.triangles.begin(), shell.triangles.end());
    }
  }
  if (!nested.empty()) surface = surface_of(joined, rest);
  return nested;
}

}  // namespace ablate
