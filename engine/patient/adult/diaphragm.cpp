#include "engine/patient/adult/diaphragm.hpp"

#include "engine/anatomy/bands_shape.hpp"
#include "engine/anatomy/level_grid.hpp"
#include "engine/anatomy/levels.hpp"
#include "engine/patient/adult/height_field.hpp"

namespace ablate::adult {
namespace {

/// Returns the height of the domes' tops, and of the saddle under the heart.
HeightField tops(const Constitution& constitution) {
  const Vec3 lifted = constitution.random("diaphragm").jitter(4);
  std::vector<Vec3> points{{64, 6, 84},    {70, -45, 78},  {110, 0, 82},  {75, 55, 79},
                           {20, 30, 74},   {25, -25, 73},  {-15, 60, 64}, {-25, 20, 66},
                           {-15, -30, 60}, {-72, -12, 73}, {-70, 50, 62}, {-110, -10, 71},
                           {-70, -55, 70}};
  for (Vec3& point : points)
    point = constitution.loose(point + Vec3(0, 0, point.x > 0 ? lifted.x : lifted.y));
  return {points, 50};
}

}  // namespace

SharedShape below_diaphragm(const Trunk& trunk, const Constitution& constitution) {
  // By the degrees round from the spine: the height at which a dome leaves the wall, and how far
  // from the wall it levels out. That makes the recess deepest at the back.
  const Spline<glm::dvec2> edges({{0, {-24, 104}},
                                  {35, {-18, 100}},
                                  {90, {12, 80}},
                                  {135, {32, 62}},
                                  {165, {42, 40}},
                                  {180, {44, 36}}});
  const HeightField top = tops(constitution);
  const Box bounds = trunk.lining->bounds().clipped({{-200, -200, -60}, {200, 200, 104}});
  const SharedShape domes = sample_solid(bounds.grown(3), 3, [&](const Vec3& point) {
    const double depth_mm = trunk.lining->level(point) + 1.2;
    const double degrees = glm::degrees(std::atan2(point.x, -point.y));
    // Far from the wall the direction says nothing, so the edge there is an average one.
    glm::dvec2 edge =
        glm::mix(edges(std::abs(degrees)), {10, 76}, glm::smoothstep(45.0, 100.0, depth_mm));
    const double summit_mm = top.height_mm(point);
    edge.x += 0.8 * (summit_mm - 80) * glm::smoothstep(-20.0, 40.0, std::abs(point.x));
    const double rise_mm = std::max(summit_mm - edge.x, 12.0);
    const Vec3 off(std::max(edge.y - depth_mm, 0.0), std::max(point.z - summit_mm + rise_mm, 0.0),
                   0);
    return ellipsoid(off, {}, {edge.y, rise_mm, 100});
  });
  Box whole = domes->bounds();
  whole.low.z = lowest_mm;
  return make_shape(whole, [domes, lining = trunk.lining](const Vec3& point) {
    constexpr double below_domes_mm = -55;
    return point.z > below_domes_mm ? domes->level(point) : lining->level(point) + 1.2;
  });
}

SharedShape crura(const Constitution& constitution) {
  const auto section = [&](const Vec3& at, const glm::dvec2& wide, double half_width_mm,
                           double half_thickness_mm) {
    return Section{
        constitution.fixed(at), {glm::normalize(wide), 0}, half_width_mm, half_thickness_mm};
  };
  return std::make_shared<BandsShape>(std::vector<Band>{
      {section({11, -15, -62}, {1, -0.8}, 4, 1.5), section({12, -23, -32}, {1, -1}, 9, 3.4),
       section({12, -28, -4}, {1, -1.2}, 15, 3.8), section({11, -32, 22}, {1, -1.3}, 20, 2.8),
       section({11, -34, 44}, {1, -1.4}, 22, 1.8)},
      {section({-21, -33, -36}, {-0.3, -1}, 4, 1.5), section({-26, -36, -8}, {0, -1}, 13, 2.4),
       section({-29, -38, 16}, {-0.1, -1}, 19, 2.2),
       section({-32, -42, 36}, {-0.15, -1}, 21, 1.7)}});
}

}  // namespace ablate::adult
