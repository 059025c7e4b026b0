#include "gpu/scene/swept_tube.hpp"

#include <numbers>

namespace ablate::gpu {
namespace {

Vec3 unit_or(const Vec3& vector, const Vec3& otherwise) {
  const double length = glm::length(vector);
  return length > 1e-9 ? vector / length : otherwise;
}

/// Joins one side of the ring that starts at that vertex to the ring before it. A ring that is not
/// open is a point.
void join_rings(Mesh& mesh, std::uint32_t ring, std::uint32_t side, std::uint32_t sides,
                bool was_open, bool is_open) {
  const std::uint32_t at = ring + side;
  const std::uint32_t next = ring + (side + 1) % sides;
  if (was_open) mesh.triangles.push_back({at - sides, next - sides, next});
  if (is_open) mesh.triangles.push_back({at - sides, next, at});
}

}  // namespace

void add_tube(Mesh& mesh, std::span<const Station> stations, std::uint32_t sides) {
  Vec3 axis = unit_or(stations.back().at_mm - stations.front().at_mm, {0, 0, 1});
  Vec3 across = perpendicular(axis);
  for (std::size_t index = 0; index < stations.size(); ++index) {
    const Station& here = stations[index];
    const Station& before = stations[index == 0 ? 0 : index - 1];
    const Station& after = stations[std::min(index + 1, stations.size() - 1)];
    axis = unit_or(unit_or(here.at_mm - before.at_mm, {}) + unit_or(after.at_mm - here.at_mm, {}),
                   axis);
    // The least turn that keeps it across the axis, so that the tube does not twist.
    across = unit_or(lateral(across, axis), perpendicular(axis));
    const double run_mm = glm::distance(before.at_mm, after.at_mm);
    const double fall_mm = before.radius_mm - after.radius_mm;
    const auto ring = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::uint32_t side = 0; side < sides; ++side) {
      const double angle = 2 * std::numbers::pi * side / sides;
      const Vec3 outward = std::cos(angle) * across + std::sin(angle) * glm::cross(axis, across);
      mesh.vertices.push_back({here.at_mm + here.radius_mm * outward,
                               unit_or(run_mm * outward + fall_mm * axis, outward)});
      if (index > 0) join_rings(mesh, ring, side, sides, before.radius_mm > 0, here.radius_mm > 0);
    }
  }
}

void add_band(Mesh& mesh, Band band, std::uint32_t sides) {
  const auto end_of = [](BandSection last, const BandSection& before) {
    last.at_mm += last.half_thickness_mm * glm::normalize(last.at_mm - before.at_mm);
    return BandSection{last.at_mm, last.wide, 0, 0};
  };
  band.insert(band.begin(), end_of(band[0], band[1]));
  band.push_back(end_of(band.back(), band[band.size() - 2]));
  for (std::size_t index = 0; index < band.size(); ++index) {
    const BandSection& here = band[index];
    const Vec3 axis = glm::normalize(band[std::min(index + 1, band.size() - 1)].at_mm -
                                     band[index == 0 ? 0 : index - 1].at_mm);
    const Vec3 thin = glm::normalize(glm::cross(axis, here.wide));
    const auto ring = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::uint32_t side = 0; side < sides; ++side) {
      const double angle = 2 * std::numbers::pi * side / sides;
      const Vec3 across = std::cos(angle) * here.wide;
      const Vec3 through = std::sin(angle) * thin;
      mesh.vertices.push_back(
          {here.at_mm + here.half_width_mm * across + here.half_thickness_mm * through,
           unit_or(here.half_thickness_mm * across + here.half_width_mm * through,
                   index == 0 ? -axis : axis)});
      if (index > 0) join_rings(mesh, ring, side, sides, index > 1, index + 1 < band.size());
    }
  }
}

Mesh turned(const Ray& axis, std::span<const glm::dvec2> profile_mm) {
  constexpr std::uint32_t sides = 16;
  std::vector<Station> stations;
  stations.reserve(profile_mm.size());
  for (const glm::dvec2& point : profile_mm) stations.push_back({axis.at(point.x), point.y});
  Mesh mesh;
  add_tube(mesh, stations, sides);
  return mesh;
}

Mesh cable(const Ray& outlet, const Vec3& down, double radius_mm) {
  constexpr int steps = 22;
  constexpr double sag_per_mm = 0.022;
  std::vector<Station> stations(steps);
  Ray heading = outlet;
  for (int step = 0; step < steps; ++step) {
    stations[step] = {heading.origin, step + 1 < steps ? radius_mm : 0};
    const double step_mm = 8 + 0.15 * step * step;
    heading = {heading.at(step_mm), unit_or(heading.direction + sag_per_mm * step_mm * down, down)};
  }
  Mesh mesh;
  add_tube(mesh, stations, 8);
  return mesh;
}

}  // namespace ablate::gpu
