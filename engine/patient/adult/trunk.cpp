#include "engine/patient/adult/trunk.hpp"

#include <array>

#include "engine/anatomy/levels.hpp"

namespace ablate::adult {
namespace {

constexpr double axis_y = -8;
constexpr double row_mm = 0.25;

/// Returns the inside of the wall in each direction. A cross-section is a superellipse, which is
/// squarer at the back.
std::vector<float> lining_radii(const RadialGrid& grid, const Constitution& constitution) {
  // The half width, the front, the back, and the exponent at the front.
  const Spline<glm::dvec4> sections({{-160, {116, 83, 48, 2}},
                                     {-120, {114, 88, 55, 2}},
                                     {-80, {122, 92, 68, 2.05}},
                                     {-40, {132, 95, 84, 2.2}},
                                     {0, {137, 95, 96, 2.25}},
                                     {40, {137, 94, 101, 2.3}},
                                     {80, {135, 90, 103, 2.4}},
                                     {120, {130, 84, 101, 2.45}},
                                     {164, {121, 72, 96, 2.4}}});
  std::vector<float> radii(grid.count());
  for_each_index(radii.size(), [&](std::size_t index) {
    const auto [degrees, z, outward] = grid.place(index);
    const glm::dvec4 section = sections(z);
    const double belly = bell(z + 115, 95);
    const bool is_front = outward.y > 0;
    const glm::dvec2 half_mm =
        glm::dvec2(constitution.scale) *
        glm::dvec2(
            section.x + 0.35 * constitution.belly_mm * belly,
            is_front ? section.y - axis_y + constitution.belly_mm * belly : section.z + axis_y);
    const double exponent = is_front ? section.w : 2.7;
    const glm::dvec2 powers = glm::pow(glm::abs(outward) / half_mm, glm::dvec2(exponent));
    double radius_mm = std::pow(powers.x + powers.y, -1 / exponent);
    radius_mm -= 2 * bell(180 - std::abs(degrees), 14) * glm::smoothstep(10.0, 70.0, z);
    radius_mm += 3 * smooth_noise({1.3 * outward, z / 120}, constitution.seed);
    // On the side, the belly sags to the left.
    if (constitution.lies_on_side())
      radius_mm +=
          belly * (16 * bell(degrees + 140, 45) - 8 * bell(degrees - 105, 40) * bell(z + 130, 55));
    radii[index] = static_cast<float>(radius_mm);
  });
  return radii;
}

}  // namespace

Trunk::Trunk(const Constitution& constitution)
    : grid({0, axis_y}, lowest_mm, highest_mm),
      lining_mm(lining_radii(grid, constitution)),
      lining(std::make_shared<RadialShape>(grid, lining_mm)),
      lies_on_side_(constitution.lies_on_side()),
      rows_(1 + static_cast<std::size_t>((highest_mm - lowest_mm) / row_mm)) {
  // The middle's y, the half width, the half depth, and the radius of the psoas.
  const Spline<glm::dvec4> sections({{-168, {-23, 25, 17.5, 20}},
                                     {-133, {-21, 24, 17.5, 18}},
                                     {-98, {-25, 23, 17.5, 15}},
                                     {-64, {-33, 21.5, 17, 10.5}},
                                     {-31, {-42, 20.5, 16.5, 5}},
                                     {0, {-50, 19.5, 16, -1}},
                                     {54, {-59, 17, 15, -6}},
                                     {102, {-63, 15.5, 14.5, -6}},
                                     {167, {-60, 14, 13, -6}}});
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const double z = lowest_mm + row_mm * static_cast<double>(index);
    const glm::dvec4 section = sections(z);
    const Column column{constitution.scale.y * section.x, section.y, section.z,
                        glm::smoothstep(-20.0, 50.0, -z)};
    const double psoas_mm = section.w * std::sqrt(constitution.muscle);
    rows_[index] = {column,
                    {section.y + 0.85 * psoas_mm + 0.5, column.y - 9 + 0.4 * psoas_mm, psoas_mm}};
  }
}

const Trunk::Row& Trunk::row(double z) const {
  return rows_[static_cast<std::size_t>((std::clamp(z, lowest_mm, highest_mm) - lowest_mm) /
                                        row_mm)];
}

double Trunk::vertebra_mm(int number) {
  constexpr std::array<double, 18> heights_mm{245, 226, 207, 187, 167, 146, 124,  102,  79,
                                              54,  28,  0,   -31, -64, -98, -133, -168, -200};
  return heights_mm.at(number - 1);
}

double Trunk::costal_margin_mm(double degrees) {
  static const Spline<double> margin({{0, -5},
                                      {48, -42},
                                      {84, -58},
                                      {114, -60},
                                      {128, -47},
                                      {142, -20},
                                      {156, 16},
                                      {170, 48},
                                      {180, 56}});
  return margin(std::abs(degrees));
}

double Trunk::cage_height_mm(double degrees, double average_mm) const {
  if (!lies_on_side_) return average_mm;
  // The trunk bends over the table, so the ribs fan out on the right and close on the left.
  constexpr double opening = 0.14;
  constexpr double steady_mm = 45;
  return average_mm + opening * std::sin(glm::radians(degrees)) * (average_mm - steady_mm);
}

double Trunk::psoas_level(const Vec3& point) const {
  const Vec3& psoas = row(point.z).psoas;
  return psoas.z - glm::length(glm::dvec2(std::abs(point.x) - psoas.x, 0.87 * (point.y - psoas.y)));
}

double Trunk::cavity_level(const Vec3& point) const {
  const double inside = lining->level(point);
  const Column& spine = column(point.z);
  const double beside = std::abs(point.x);
  const double ahead = point.y - spine.y;
  if (ahead > inside + 60) return inside;
  const double bodies =
      spine.half_depth_mm + 1.5 -
      glm::length(glm::dvec2(beside * spine.half_depth_mm / spine.half_width_mm, ahead));
  // The ribs' necks and the transverse processes run back from the bodies.
  const double ridge = 0.92 * (-5 - glm::mix(0.5, 0.28, spine.lumbar) * beside - ahead);
  return carve(inside, std::max(blend(bodies, ridge, 10), psoas_level(point) + 1), 9);
}

}  // namespace ablate::adult
