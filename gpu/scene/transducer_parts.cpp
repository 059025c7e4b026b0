#include "gpu/scene/transducer_parts.hpp"

#include "engine/anatomy/levels.hpp"
#include "gpu/scene/probe_parts.hpp"

namespace ablate::gpu {
namespace {

/// Returns the housing's level set, positive inside. The origin is the centre of the face; x points
/// to the picture's right and y down it.
double housing(const Vec3& point) {
  const double head =
      trim(Beam::face_radius_mm - std::hypot(point.x, point.y + Beam::face_radius_mm),
           std::min(9 - std::abs(point.z), 0.9 * (35 + 0.42 * point.y - std::abs(point.x))), 6);
  return blend(trim(head, point.y + 42, 8), ellipsoid(point, {0, -62, 0}, {16, 46, 11}), 12);
}

const Surface& housing_surface() {
  static const Box box{{-40, -112, -16}, {40, 4, 16}};
  static const Surface surface = shape_surface(*make_shape(box, housing), box, 1200);
  return surface;
}

}  // namespace

std::vector<Draw> transducer_draws(const Beam& beam) {
  const glm::mat3 axes(beam.right, beam.down, beam.normal());
  Mesh mesh = to_mesh(housing_surface());
  for (Vertex& vertex : mesh.vertices) {
    vertex.position_mm = glm::vec3(beam.face_mm) + axes * vertex.position_mm;
    vertex.attribute = axes * vertex.attribute;
  }
  const Vec3 mark_mm = beam.point_at({-17, -20}).mm;
  return {{std::make_shared<Mesh>(std::move(mesh)), Style::solid, {{0.86, 0.88, 0.9, 1}, 1, 0.2F}},
          solid_rods({{mark_mm - 7.0 * beam.normal(), mark_mm + 7.0 * beam.normal(), 3}},
                     {0.20, 0.72, 0.74}, 0.2F)};
}

Draw fan_draw(const Beam& beam) {
  constexpr std::uint32_t steps = 16;
  Mesh mesh;
  for (std::uint32_t step = 0; step <= steps; ++step) {
    const double angle = Beam::half_angle * (2.0 * step / steps - 1);
    for (const double radius_mm : {Beam::face_radius_mm, Beam::face_radius_mm + beam.depth_mm}) {
      const glm::dvec2 in_plane_mm(radius_mm * std::sin(angle),
                                   radius_mm * std::cos(angle) - Beam::face_radius_mm);
      mesh.vertices.push_back({beam.point_at(in_plane_mm).mm, beam.normal()});
    }
    const std::uint32_t at = 2 * step;
    if (step == steps) continue;
    // Both windings, so that the fan is visible from either side.
    mesh.triangles.insert(
        mesh.triangles.end(),
        {{at, at + 1, at + 3}, {at, at + 3, at + 2}, {at, at + 3, at + 1}, {at, at + 2, at + 3}});
  }
  return {
      std::make_shared<Mesh>(std::move(mesh)), Style::glass, {{0.5, 0.9, 0.95, 0.08}, 0.3F, 0, 1}};
}

Rod transducer_grip(const Beam& beam) {
  return {beam.point_at({0, -14}).mm, beam.point_at({0, -92}).mm, 20};
}

}  // namespace ablate::gpu
