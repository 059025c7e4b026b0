#include "engine/patient/adult/muscles.hpp"

#include <array>

#include "engine/anatomy/levels.hpp"
#include "engine/patient/adult/rib_cage.hpp"

namespace ablate::adult {
namespace {

constexpr std::size_t layer_count = 4;
constexpr std::array<const char*, layer_count> layer_names{
    "Transversus and innermost intercostal muscles", "Internal oblique and intercostal muscles",
    "External oblique, serratus and rectus muscles", "Latissimus and pectoral muscles"};

/// Returns each layer's thickness, from the inside out. It is negative where a layer is absent.
std::array<double, layer_count> thicknesses_mm(const Trunk& trunk, const RadialGrid::Place& place,
                                               double beside_mm, double muscle) {
  const double round = std::abs(place.degrees);
  const double z = place.z;
  const double margin_mm = trunk.cage_height_mm(place.degrees, Trunk::costal_margin_mm(round));
  const double chest = glm::smoothstep(-14.0, 6.0, z - margin_mm);
  const double flank = between(round, 54, 135, 12);
  const double oblique = 7 * between(round, 62, 132, 13) * (1 - glm::smoothstep(20.0, 70.0, z));
  const double serratus = (8 + 0.5 * std::sin(0.22 * z + 0.1 * round)) *
                          between(round, 48, 120, 16) * glm::smoothstep(15.0, 85.0, z);
  const double tendons = bell(z + 112, 5) + bell(z + 52, 5) + bell(z - 4, 5);
  const double rectus = round < 90 ? 0
                                   : 9.5 * std::max(lens(beside_mm, 1, 72), 0.0) *
                                         (1 - 0.3 * tendons) * (1 - glm::smoothstep(15.0, 85.0, z));
  const double latissimus = (5 + 12 * glm::smoothstep(-20.0, 150.0, z)) *
                            lens(round, 6, 58 + 32 * glm::smoothstep(-90.0, 90.0, z));
  const double pectoral =
      20 * lens(round, 120, 177) * glm::smoothstep(72.0, 124.0, z + 0.2 * (round - 150));
  return {glm::mix(1.2 + 2.8 * muscle * flank, 3.4, chest),
          glm::mix(8.5 * muscle * flank - 1.5, 3.8, chest),
          muscle * (oblique + serratus + rectus) - 0.8,
          muscle * (round < 105 ? latissimus : pectoral - 1) - 0.8};
}

/// Returns the radius of the block that the long muscles of the back make, with its midline groove.
double back_radius_mm(const Trunk& trunk, const RadialGrid::Place& place, double muscle) {
  constexpr double exponent = 3;
  constexpr double half_width_mm = 96;
  const Trunk::Column& column = trunk.column(place.z);
  const double back_y = column.y - glm::mix(57.0, 69.0, column.lumbar) - 6 * (muscle - 1);
  const glm::dvec2 scaled =
      glm::abs(place.outward) / glm::dvec2(half_width_mm, trunk.grid.point(place, 0).y - back_y);
  if (place.outward.y > 0) return 0;
  return std::pow(std::pow(scaled.x, exponent) + std::pow(scaled.y, exponent), -1 / exponent) +
         5 * bell(std::abs(place.degrees) - 17, 12) - 1;
}

Region muscle_region(const Tissues& tissues, SharedShape shape, std::string name) {
  const TissueId id = tissue_id(tissues, Role::muscle);
  return {.tissue = id,
          .shape = std::move(shape),
          .name = std::move(name),
          .details = {{.ct = {{tissues[id].plain_hu, tissues[id].contrast_hu, 18}}}}};
}

void add_back(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk,
              const SharedShape& fascia, std::uint64_t seed) {
  const auto erectors = [trunk, fascia, seed](const Vec3& point) {
    const double outer = fascia->level(point) - 1;
    const double beside = std::abs(point.x);
    const Trunk::Column& column = trunk->column(point.z);
    const double behind = column.y - column.half_depth_mm - 15 - point.y;
    const double bulk = trim(
        trim(std::min(outer, behind), -trunk->cavity_level(point) - 8.5 - 5 * column.lumbar, 4),
        72 - beside, 16);
    if (bulk < -3) return bulk;
    // Planes of fat part the multifidus, the longissimus and the iliocostalis.
    const double across = beside + 0.25 * behind + 3 * smooth_noise(point / Vec3(11, 11, 60), seed);
    const double seam = 2 * smooth_noise(point / 17.0, seed + 1);
    const double plane = std::min({beside - 0.5, std::abs(across - 31) - 0.4 * seam,
                                   std::abs(across - 56) - 0.6 * seam + 0.5});
    return trim(bulk, plane, 2.5);
  };
  const auto quadratus = [trunk](const Vec3& point) {
    const double depth = -trunk->cavity_level(point);
    const double thickness_mm = 13 * lens(std::abs(point.x), 34, 62 - 0.16 * point.z) *
                                glm::smoothstep(10.0, 90.0, -point.z);
    return std::min({depth - 0.8, thickness_mm - depth, trunk->column(point.z).y - 14 - point.y});
  };
  const auto add = [&](const char* name, const Box& bounds, const auto& level) {
    anatomy.regions.push_back(muscle_region(tissues, make_shape(bounds, level), name));
  };
  add("Erector spinae muscle", {{-74, -140, lowest_mm}, {74, -48, highest_mm}}, erectors);
  add("Quadratus lumborum muscle", {{-90, -104, lowest_mm}, {90, -32, -10}}, quadratus);
  add("Psoas muscle", {{-72, -66, lowest_mm}, {72, 8, 0}},
      [trunk](const Vec3& point) { return trunk->psoas_level(point); });
}

Band scapula(const RadialShape& bed, double side) {
  constexpr int steps = 5;
  Band band(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double degrees = side * (58 - 1.2 * step);
    const double z = highest_mm - 8 * (steps - step);
    const Vec3 across = bed.point(degrees + 8, z) - bed.point(degrees - 8, z);
    band[step] = {bed.point(degrees, z, -1), glm::normalize(across), 7.0 + 3.5 * step,
                  step == 0 ? 3.5 : 2.4};
  }
  return band;
}

Band iliac_crest(const RadialShape& lining, double side) {
  constexpr int steps = 10;
  Band band(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double off = 2.0 * step / steps - 1;
    band[step] = {
        lining.point(side * (80 + 30 * off), lowest_mm + 2 - 14 * off * off, 8), {0, 0, 1}, 17, 7};
  }
  return band;
}

}  // namespace

std::vector<float> add_muscles(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk,
                               const Constitution& constitution) {
  constexpr std::array<double, layer_count> planes_mm{0.3, 0.7, 1.3, 1.5};
  const RadialGrid& grid = trunk->grid;
  std::array<std::vector<float>, layer_count> inner_mm;
  inner_mm.fill(std::vector<float>(grid.count()));
  std::array<std::vector<float>, layer_count> outer_mm = inner_mm;
  std::vector<float> surface_mm(grid.count());
  for_each_index(grid.count(), [&](std::size_t index) {
    const RadialGrid::Place place = grid.place(index);
    double radius_mm = trunk->lining_mm[index];
    const auto layers_mm =
        thicknesses_mm(*trunk, place, radius_mm * std::abs(place.outward.x), constitution.muscle);
    const double uneven = smooth_noise({7.0 * place.outward, place.z / 40}, constitution.seed + 1);
    for (std::size_t layer = 0; layer < layer_count; ++layer) {
      if (layer + 1 == layer_count)
        radius_mm = blend(radius_mm, back_radius_mm(*trunk, place, constitution.muscle), 16);
      const double plane_mm =
          planes_mm.at(layer) * (1 + 0.7 * uneven) * std::sqrt(constitution.fat_mm / 10);
      const double thick_mm = layers_mm.at(layer) * (1 + (layer % 2 == 0 ? 0.17 : -0.12) * uneven);
      inner_mm.at(layer)[index] = static_cast<float>(radius_mm + plane_mm);
      outer_mm.at(layer)[index] =
          static_cast<float>(radius_mm + plane_mm + (thick_mm < 0 ? 4 : 1) * thick_mm);
      radius_mm += std::max(thick_mm, 0.0) + plane_mm * glm::smoothstep(-1.0, 1.0, thick_mm);
    }
    surface_mm[index] = static_cast<float>(radius_mm);
  });
  for (std::size_t layer = 0; layer < layer_count; ++layer) {
    anatomy.regions.push_back(muscle_region(
        tissues, std::make_shared<RadialShape>(grid, outer_mm.at(layer), inner_mm.at(layer)),
        layer_names.at(layer)));
  }
  const auto fascia = std::make_shared<RadialShape>(grid, inner_mm.back());
  add_back(anatomy, tissues, trunk, fascia, constitution.seed);
  anatomy.regions.push_back(
      flat_bones(tissues, {scapula(*fascia, 1), scapula(*fascia, -1)}, "Scapula"));
  anatomy.regions.push_back(flat_bones(
      tissues, {iliac_crest(*trunk->lining, 1), iliac_crest(*trunk->lining, -1)}, "Iliac crest"));
  return surface_mm;
}

}  // namespace ablate::adult
