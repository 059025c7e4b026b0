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
    if (constitution.lies_on_side()) edge.x -= 0.1 * point.x;
    const double rise_mm = std::max(summit_mm - edge.x, 12.0);
    const Vec3 off(std::max(edge.y - depth_mm, 0.0), std::max(point.z - summit_mm + rise_mm, 0.0),
                   0);
    // The crura rise in an arch over the aorta and the spine.
    const double ahead_mm = point.y - trunk.column(point.z).y;
    const double arch = blend(-Rod{{0, -60, 0}, {0, 0, 0}, 21}.distance({point.x, ahead_mm, 0}),
                              14.5 - std::hypot(point.x + 11 + 0.07 * point.z, ahead_mm - 27), 14) +
                        0.07 * point.z - 18 * glm::smoothstep(0.0, 55.0, -point.z);
    return carve(ellipsoid(off, {}, {edge.y, rise_mm, 100}), arch, 16);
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
    return BandSection{
        constitution.fixed(at), {glm::normalize(wide), 0}, half_width_mm, half_thickness_mm};
  };
  return std::make_shared<BandsShape>(std::vector<Band>{
      {section({11, -15, -62}, {1, -0.8}, 4, 1.5), section({13, -23, -32}, {1, -1}, 9, 3.6),
       section({14, -29, -6}, {1, -1.3}, 13, 3.8), section({16, -34, 16}, {1, -1.6}, 10, 2)},
      {section({-21, -33, -40}, {-0.3, -1}, 4, 1.5), section({-26, -36, -14}, {0, -1}, 11, 2.6),
       section({-29, -40, 8}, {0, -1}, 10, 1.8)}});
}

}  // namespace ablate::adult
