#include "gpu/scene/bent_tubes.hpp"

#include <numbers>

namespace ablate::gpu {
namespace {

constexpr std::uint32_t sides = 8;

Vec3 axis_of(const Rod& rod) {
  return glm::normalize(rod.to - rod.from);
}

/// Adds a ring of vertices. Rotates `across` by the smallest angle that makes it perpendicular to
/// `axis`, so that the tube does not twist.
void add_ring(Surface& surface, const Vec3& centre, double radius, const Vec3& axis, Vec3& across) {
  across = glm::normalize(across - glm::dot(across, axis) * axis);
  for (std::uint32_t side = 0; side < sides; ++side) {
    const double angle = 2 * std::numbers::pi * side / sides;
    const Vec3 normal = std::cos(angle) * across + std::sin(angle) * glm::cross(axis, across);
    surface.points_mm.emplace_back(centre + radius * normal);
    surface.normals.emplace_back(normal);
  }
}

void join_last_rings(Surface& surface) {
  const auto first = static_cast<std::uint32_t>(surface.points_mm.size()) - 2 * sides;
  for (std::uint32_t side = 0; side < sides; ++side) {
    const std::uint32_t at = first + side;
    const std::uint32_t next = first + (side + 1) % sides;
    surface.triangles.push_back({at, next, next + sides});
    surface.triangles.push_back({at, next + sides, at + sides});
  }
}

}  // namespace

Surface bent_tubes(std::span<const Rod> rods) {
  Surface surface;
  Vec3 across{};
  bool continues_tube = false;
  for (std::size_t index = 0; index < rods.size(); ++index) {
    const Rod& rod = rods[index];
    const Vec3 axis = axis_of(rod);
    if (!continues_tube) {
      across = perpendicular(axis);
      add_ring(surface, rod.from, rod.radius, axis, across);
    }
    continues_tube = index + 1 < rods.size() && rods[index + 1].from == rod.to;
    add_ring(surface, rod.to, rod.radius,
             continues_tube ? glm::normalize(axis + axis_of(rods[index + 1])) : axis, across);
    join_last_rings(surface);
  }
  return surface;
}

}  // namespace ablate::gpu
