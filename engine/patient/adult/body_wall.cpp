#include "engine/patient/adult/body_wall.hpp"

#include <algorithm>

#include "engine/anatomy/level_grid.hpp"
#include "engine/anatomy/levels.hpp"
#include "engine/patient/adult/muscles.hpp"
#include "engine/patient/adult/rib_cage.hpp"
#include "engine/patient/adult/spine.hpp"

namespace ablate::adult {
namespace {

constexpr double skin_mm = 1.8;
constexpr double navel_mm = -116;
constexpr double nipple_mm = 108;
constexpr double nipple_deg = 139;

/// Returns the fat's thickness, as a multiple of the patient's figure. It gathers on the belly and
/// over the hips.
double fat_share(double round, double z) {
  const double low = glm::smoothstep(-30.0, 140.0, -z);
  return 0.55 + low * (0.45 + 0.6 * bell(round - 172, 28) + 1.7 * bell(round - 52, 26)) +
         0.45 * bell(round - nipple_deg, 22) * bell(z - nipple_mm + 4, 30);
}

/// Returns what the navel, the nipples and the ribs add to the skin's radius.
double relief_mm(const RibCage& cage, const RadialGrid::Place& place, double radius_mm,
                 double fat_mm) {
  const double round = std::abs(place.degrees);
  const auto from = [&](double degrees, double z) {
    return std::hypot(radius_mm * glm::radians(round - degrees), place.z - z);
  };
  const double ribs_mm = 1.5 * (1 - glm::smoothstep(0.0, 20.0, fat_mm)) *
                         between(round, 62, 185, 14) *
                         (1 - glm::smoothstep(60.0, 105.0, place.z + 0.6 * (round - 135)));
  return (ribs_mm > 0 ? ribs_mm * cage.relief(place.degrees, place.z) : 0) +
         3.2 * bell(from(nipple_deg, nipple_mm), 3.6) -
         (2 + 1.1 * fat_mm) * bell(from(180, navel_mm), 5 + 0.12 * fat_mm) -
         0.25 * fat_mm * bell(from(180, navel_mm), 17);
}

/// Returns the skin's radii, flattened where the body lies on the table.
std::vector<float> skin_radii(const Trunk& trunk, const Constitution& constitution,
                              const RibCage& cage, const std::vector<float>& muscles_mm) {
  constexpr double least_mm = skin_mm + 1.5;
  const RadialGrid& grid = trunk.grid;
  const double fat_mm = constitution.fat_mm;
  // Fat fills the hollows between the muscles, the more so the thicker it is.
  std::vector<float> radii = muscles_mm;
  for (int round = 0; round < 3 + fat_mm / 4; ++round) {
    std::ranges::transform(grid.blurred(radii, 56), radii, radii.begin(), std::ranges::max);
  }
  radii = grid.blurred(radii, 6);
  for_each_index(radii.size(), [&](std::size_t index) {
    const RadialGrid::Place place = grid.place(index);
    const double radius_mm =
        radii[index] + skin_mm + fat_mm * fat_share(std::abs(place.degrees), place.z);
    radii[index] = static_cast<float>(radius_mm + relief_mm(cage, place, radius_mm, fat_mm));
  });
  std::vector<double> downward(RadialGrid::columns);
  for (std::size_t column = 0; column < downward.size(); ++column)
    downward[column] =
        std::max(glm::dot(grid.place(column).outward, glm::dvec2(constitution.down)), 0.1);
  double deepest_mm = 0;
  for (std::size_t index = 0; index < radii.size(); ++index)
    deepest_mm = std::max(deepest_mm, radii[index] * downward[index % downward.size()]);
  for (std::size_t index = 0; index < radii.size(); ++index) {
    const double table_mm = (deepest_mm - (constitution.lies_on_side() ? 0.6 : 0.3) * fat_mm) /
                            downward[index % downward.size()];
    radii[index] = static_cast<float>(
        blend(trim(radii[index], table_mm, 6), muscles_mm[index] + least_mm, 1.5));
  }
  return radii;
}

/// Returns the scanner's table: a shallow trough of foam in a thin shell, under a mattress.
std::vector<Detail> table_under(const Box& body, const Vec3& down) {
  constexpr double half_width_mm = 188;
  constexpr double curve_mm = 900;
  const Vec3 across = glm::abs(glm::cross(down, Vec3(0, 0, 1)));
  const double top_mm =
      glm::dot(body.centre(), down) + glm::dot(body.size(), glm::abs(down)) / 2 + 6;
  const double middle_mm = glm::dot(body.centre(), across);
  const double reach_mm = std::min(half_width_mm, glm::dot(body.size(), across) / 2 + 22);
  Box bounds;
  bounds.include((top_mm - 22) * down + (middle_mm - reach_mm) * across + Vec3(0, 0, body.low.z));
  bounds.include((top_mm + 26) * down + (middle_mm + reach_mm) * across + Vec3(0, 0, body.high.z));
  const SharedShape board = make_shape(bounds, [=](const Vec3& point) {
    const double beside = glm::dot(point, across) - middle_mm;
    const double depth = glm::dot(point, down) - top_mm + beside * beside / (2 * curve_mm);
    return trim(std::min(depth, 24 - depth - beside * beside / (2.4 * curve_mm)),
                reach_mm - 2 - std::abs(beside), 8);
  });
  return {{board, {{260, 260}}}, {inset(board, 2.2), {{-930, -930}}}};
}

}  // namespace

Region fat_region(const Tissues& tissues, SharedShape shape) {
  // The tissue's own figure is for a whole wall, whose vessels and fascia are drawn apart here.
  constexpr double pure_hu = -22;
  const TissueId id = tissue_id(tissues, Role::fat);
  return {.tissue = id,
          .shape = std::move(shape),
          .details = {
              {.ct = {{tissues[id].plain_hu + pure_hu, tissues[id].contrast_hu + pure_hu, 13}}}}};
}

void add_body_wall(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk,
                   const Constitution& constitution) {
  const RibCage cage(trunk);
  const std::vector<float> muscles_mm = add_muscles(anatomy, tissues, trunk, constitution);
  const auto skin = std::make_shared<RadialShape>(
      trunk->grid, skin_radii(*trunk, constitution, cage, muscles_mm));
  anatomy.regions.insert(
      anatomy.regions.begin(),
      {{.tissue = tissue_id(tissues, Role::skin), .shape = skin, .details = {{.ct = {{20, 25}}}}},
       fat_region(tissues, inset(skin, skin_mm))});
  anatomy.kind = CaseKind::patient;
  anatomy.body = {
      .skin = skin,
      .cavity = make_shape(trunk->lining->bounds(),
                           [trunk](const Vec3& point) { return trunk->cavity_level(point); }),
      .landmarks = {{skin->point(180, xiphoid_mm),
                     skin->point(180, navel_mm),
                     {skin->point(nipple_deg, nipple_mm), skin->point(-nipple_deg, nipple_mm)}}},
      .down = constitution.down,
      .table = table_under(skin->bounds(), constitution.down)};
  anatomy.regions.push_back(fat_region(tissues, anatomy.body.cavity));
  anatomy.regions.back().details[0].ultrasound = {2.5, 0.75,
                                                  1.45};  // It is brighter than the wall's.
  add_spine(anatomy, tissues, trunk);
  cage.add_to(anatomy, tissues);
}

}  // namespace ablate::adult
