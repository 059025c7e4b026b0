#include "engine/anatomy/surface.hpp"

#include <algorithm>
#include <numbers>

namespace ablate {

void Surface::append(const Surface& other) {
  const auto first = static_cast<std::uint32_t>(points_mm.size());
  points_mm.insert(points_mm.end(), other.points_mm.begin(), other.points_mm.end());
  normals.insert(normals.end(), other.normals.begin(), other.normals.end());
  for (const auto& [a, b, c] : other.triangles) {
    triangles.push_back({first + a, first + b, first + c});
  }
}

void Surface::compute_normals() {
  normals.assign(points_mm.size(), {});
  for (const auto& [a, b, c] : triangles) {
    const glm::vec3 area = glm::cross(points_mm[b] - points_mm[a], points_mm[c] - points_mm[a]);
    for (const std::uint32_t corner : {a, b, c}) normals[corner] += area;
  }
  for (glm::vec3& normal : normals) {
    const float length = glm::length(normal);
    normal = length > 0 ? normal / length : glm::vec3(0, 0, 1);
  }
}

Surface box_surface(const Box& box) {
  constexpr std::uint32_t cuts = 12;  // Enough for a face to bend with the tissue.
  Surface surface;
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2;
    const int side = face % 2;
    const auto first = static_cast<std::uint32_t>(surface.points_mm.size());
    for (std::uint32_t v = 0; v <= cuts; ++v) {
      for (std::uint32_t u = 0; u <= cuts; ++u) {
        Vec3 fraction{};
        fraction[axis] = side;
        fraction[(axis + 2 - side) % 3] = static_cast<double>(u) / cuts;
        fraction[(axis + 1 + side) % 3] = static_cast<double>(v) / cuts;
        surface.points_mm.emplace_back(glm::mix(box.low, box.high, fraction));
        if (u == cuts || v == cuts) continue;
        const std::uint32_t at = first + v * (cuts + 1) + u;
        surface.triangles.push_back({at, at + 1, at + cuts + 2});
        surface.triangles.push_back({at, at + cuts + 2, at + cuts + 1});
      }
    }
  }
  surface.compute_normals();
  return surface;
}

namespace {

/// A circle on a rod's surface: its fraction of the length, and its latitude on a round end.
struct Ring {
  double along;
  double latitude_deg;
};

Surface swept(const Rod& rod, const std::vector<Ring>& rings, std::uint32_t sides) {
  const Vec3 axis = glm::normalize(rod.to - rod.from);
  const Vec3 u = perpendicular(axis);
  const Vec3 v = glm::cross(axis, u);
  Surface surface;
  for (std::uint32_t ring = 0; ring < rings.size(); ++ring) {
    const Vec3 centre = glm::mix(rod.from, rod.to, rings[ring].along);
    const double latitude = glm::radians(rings[ring].latitude_deg);
    for (std::uint32_t side = 0; side < sides; ++side) {
      const double turn = 2 * std::numbers::pi * side / sides;
      const Vec3 normal = std::cos(latitude) * (std::cos(turn) * u + std::sin(turn) * v) +
                          std::sin(latitude) * axis;
      surface.points_mm.emplace_back(centre + rod.radius * normal);
      surface.normals.emplace_back(normal);
      if (ring + 1 == rings.size()) continue;
      const std::uint32_t at = ring * sides + side;
      const std::uint32_t next = ring * sides + (side + 1) % sides;
      surface.triangles.push_back({at, next, next + sides});
      if (rings[ring + 1].latitude_deg < 90)
        surface.triangles.push_back({at, next + sides, at + sides});
    }
  }
  return surface;
}

}  // namespace

Surface rod_surface(const Rod& rod) {
  constexpr double max_step_mm = 6;  // Short enough to bend with the tissue.
  const int steps = 1 + static_cast<int>(glm::distance(rod.from, rod.to) / max_step_mm);
  std::vector<Ring> rings{{0, -90}, {0, -60}, {0, -30}};
  for (int step = 0; step <= steps; ++step) rings.push_back({static_cast<double>(step) / steps, 0});
  rings.insert(rings.end(), {{1, 30}, {1, 60}, {1, 90}});
  return swept(rod, rings, 14);
}

Surface tube_surface(const Rod& rod, bool is_capped) {
  std::vector<Ring> rings{{0, 0}, {1, 0}};
  if (is_capped && rod.radius > 2) rings.push_back({1, 45});
  if (is_capped) rings.push_back({1, 90});
  return swept(rod, rings,
               static_cast<std::uint32_t>(4 + std::min(1.2 * rod.radius, is_capped ? 10.0 : 3.0)));
}

}  // namespace ablate
