#include "engine/anatomy/shells.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "engine/anatomy/winding.hpp"
#include "engine/base/disjoint_sets.hpp"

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
  DisjointSets pieces(surface.points_mm.size());
  for (const Triangle& corners : surface.triangles) {
    for (const std::uint32_t corner : corners) pieces.join(corner, corners[0]);
  }
  std::map<std::uint32_t, Shell> by_leader;
  for (const Triangle& corners : surface.triangles) {
    const std::uint32_t first = pieces.root(corners[0]);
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

/// Sums the triangles' solid angles, so the shell may have holes.
bool winds_round(const Surface& surface, const Shell& shell, const Vec3& point) {
  double angle = 0;
  for (const Triangle& corners : shell.triangles) {
    const auto& points = surface.points_mm;
    angle += solid_angle({points[corners[0]], points[corners[1]], points[corners[2]]}, point);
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
  static_cast<void>(repair_surface(joined));  // Only an inner shell has to be closed.
  const std::vector<Shell> shells = shells_of(joined);
  std::vector<Surface> nested;
  Shell rest;
  for (std::size_t index = 0; index < shells.size(); ++index) {
    const Shell& shell = shells[index];
    if (index > 0 && index <= max_nested && shell.volume / shells[0].volume > min_volume_share &&
        winds_round(joined, shells[0], centre_of(joined, shell))) {
      if (Surface own = surface_of(joined, shell); repair_surface(own)) {
        nested.push_back(std::move(own));
        continue;
      }
    }
    rest.triangles.insert(rest.triangles.end(), shell.triangles.begin(), shell.triangles.end());
  }
  if (!nested.empty()) surface = surface_of(joined, rest);
  return nested;
}

}  // namespace ablate
