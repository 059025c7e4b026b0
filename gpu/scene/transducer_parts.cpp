#include "gpu/scene/transducer_parts.hpp"

#include "engine/anatomy/levels.hpp"
#include "gpu/scene/occlusion.hpp"
#include "gpu/scene/probe_parts.hpp"
#include "gpu/scene/swept_tube.hpp"

// The parts are level sets. The origin is the centre of the face; x points to the picture's right
// and y down it.
namespace ablate::gpu {
namespace {

constexpr double length_mm = 104;

double rounded_box(const Vec3& point, const Vec3& centre, const Vec3& half_size, double radius) {
  const Vec3 beyond = glm::abs(point - centre) - half_size + radius;
  return radius - glm::length(glm::max(beyond, 0.0)) - std::min(largest(beyond), 0.0);
}

double behind_face(const Vec3& point) {
  return Beam::face_radius_mm - std::hypot(point.x, point.y + Beam::face_radius_mm);
}

double head(const Vec3& point) {
  const double within_fan = 0.88 * (37 + 0.52 * point.y - std::abs(point.x));
  return trim(trim(behind_face(point), within_fan, 5), 8.5 - 0.1 * point.y - std::abs(point.z), 5);
}

double housing(const Vec3& point) {
  const double waist = std::exp(-std::pow((point.y + 58) / 16, 2));
  const double grip = rounded_box(point, {0, -64, 0}, {16 - 3 * waist, 40, 12 - 2 * waist}, 9.5);
  const double body = blend(trim(head(point), point.y + 38, 8), grip, 10);
  return trim(body, behind_face(point) - 3, 1.5);
}

double lens(const Vec3& point) {
  return trim(head(point) - 0.9, 6 - behind_face(point), 1);
}

/// A band round the housing, and an arm that holds the needle's channel beside the face.
double bracket(const Vec3& point) {
  const double band = trim(housing(point) + 1.8, 4 - std::abs(point.y + 27), 1.5);
  const Vec3 channel(Beam::guide_bracket_mm.x + 3, Beam::guide_bracket_mm.y - 13, 0);
  const double arm = rounded_box(point, {channel.x - 8, -25, 0}, {11, 4, 3.5}, 2);
  const Vec3 off = point - channel;
  const Vec3 slanted(0.9 * off.x + 0.44 * off.y, 0.9 * off.y - 0.44 * off.x, off.z);
  const double block = carve(rounded_box(slanted, {}, {5, 10, 4.5}, 2),
                             rounded_box(slanted, {3, 0, 0}, {4, 14, 1.4}, 1), 1);
  return blend(blend(band, arm, 3), block, 2);
}

/// Returns the housing, the lens and the bracket.
std::array<Mesh, 3> make_parts() {
  const auto traced = [](double (*level)(const Vec3&), const Box& box, double triangles) {
    return to_mesh(shape_surface(*make_shape(box, level), box, triangles, 2));
  };
  std::array parts{traced(housing, {{-40, -112, -18}, {40, 4, 18}}, 1400),
                   traced(lens, {{-40, -20, -12}, {40, 4, 12}}, 400),
                   traced(bracket, {{-30, -36, -18}, {52, -2, 18}}, 900)};
  bake_occlusion(std::array{parts.data(), &parts[1], &parts[2]}, 10);
  return parts;
}

}  // namespace

std::vector<Draw> transducer_draws(const Beam& beam, bool is_bracket_on_left, bool has_bracket) {
  static const std::array<Mesh, 3> parts = make_parts();
  const auto placed = [&](Mesh mesh, double side = 1) {
    const glm::mat3 axes(side * beam.right, beam.down, side * beam.normal());
    for (Vertex& vertex : mesh.vertices) {
      vertex.position_mm = glm::vec3(beam.face_mm) + axes * vertex.position_mm;
      vertex.attribute = axes * vertex.attribute;
    }
    return mesh;
  };
  const Ray tail{beam.point_at({0, 3 - length_mm}).mm, -beam.down};
  constexpr std::array<glm::dvec2, 5> sleeve{{{0, 7}, {6, 6.5}, {16, 4.6}, {30, 3.8}, {30, 0}}};
  const glm::vec3 grey(0.36, 0.39, 0.43);
  // The ridge marks the side that is on the left of the picture.
  const Rod ridge{beam.point_at({-17.5, -38}).mm, beam.point_at({-14.5, -46}).mm, 2.2};
  std::vector draws{
      solid(placed(parts[0]), {0.88, 0.89, 0.90}, finish::plastic),
      solid(placed(parts[1]), {0.22, 0.25, 0.30}, finish::rubber),
      solid(turned(tail, sleeve), grey, finish::rubber),
      solid(cable({tail.at(28), tail.direction}, {0, -0.35, -0.94}, 2.8), grey, finish::rubber),
      solid_rods({ridge}, {0.20, 0.72, 0.74}, finish::plastic, 0.3F)};
  if (has_bracket)
    draws.push_back(
        solid(placed(parts[2], is_bracket_on_left ? -1 : 1), {0.25, 0.42, 0.72}, finish::plastic));
  return draws;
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
  return {std::make_shared<Mesh>(std::move(mesh)), Style::glass, {{beam_colour, 0.08}, 0.3F, 1}};
}

Rod transducer_grip(const Beam& beam) {
  return {beam.point_at({0, -14}).mm, beam.point_at({0, -92}).mm, 20};
}

}  // namespace ablate::gpu
