#include "engine/patient/adult/solid_organs.hpp"

#include <numbers>

#include "engine/anatomy/levels.hpp"

namespace ablate::adult {
namespace {

Box box_round(const Vec3& centre, const Vec3& reach) {
  return {centre - reach, centre + reach};
}

/// A kidney in its own coordinates: up its length, out of its hilum, and through its thickness.
struct Kidney {
  /// Returns the coordinates in which the bean is straight.
  [[nodiscard]] Vec3 straightened(const Vec3& point) const {
    Vec3 at = (point - centre) * axes / size;
    at.y -= 0.0042 * at.x * at.x - 3;
    return at;
  }
  [[nodiscard]] double outline(const Vec3& point) const {
    return size * ellipsoid(straightened(point), {}, {55, 28, 23.5});
  }
  [[nodiscard]] double sinus(const Vec3& point) const {
    const Vec3 at = straightened(point);
    const double calyces =
        ellipsoid(at, {0, 3, 0}, {31, 12, 6.5}) + 2.6 * smooth_noise(at / 7.0, 2);
    return size * blend(calyces, ellipsoid(at, {0, 27, 0}, {15, 20, 8}), 7);
  }
  /// The pyramids stand in two rows round the sinus.
  [[nodiscard]] double pyramids(const Vec3& point) const {
    constexpr double pitch = std::numbers::pi / 4.6;
    const Vec3 at = straightened(point);
    const double stagger = at.z > 0 ? 0.25 * pitch : -0.25 * pitch;
    const double turn =
        stagger + pitch * std::clamp(std::round((std::atan2(at.x / 2.3, -at.y) - stagger) / pitch),
                                     -3.0, 3.0);
    const Vec3 middle(38 * std::sin(turn), -13 * std::cos(turn),
                      std::copysign(9.5 - 3 * std::abs(std::sin(turn)), at.z));
    return size * (5.2 - Rod{middle, 0.55 * middle, 0}.distance(at) +
                   0.12 * glm::distance(at, Vec3(0, 6, 0)) - 1.6);
  }

  [[nodiscard]] double pelvis(const Vec3& point) const {
    const Vec3 at = straightened(point);
    const double calyces = -Rod{{-20, 3, 0}, {20, 3, 0}, 1.6}.distance(at);
    return size * blend(blend(ellipsoid(at, {-5, 15, 0}, {10, 13, 4}), calyces, 6),
                        -Rod{{-8, 24, 0}, {-48, 40, 0}, 2}.distance(at), 6);
  }

  Vec3 centre;
  glm::dmat3 axes;
  double size;
};

}  // namespace

void add_kidneys(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                 Room& room) {
  const TissueId id = tissue_id(tissues, "kidney");
  Random random = constitution.random("kidneys");
  for (const double side : {1, -1}) {
    const Kidney kidney{
        constitution.fixed(side > 0 ? Vec3(73, -43, -55) : Vec3(-71, -46, -46)) +
            random.jitter(2.5),
        axes_along(Vec3(-0.22 * side, -0.3, 1) + random.jitter(0.05), {-0.72 * side, 0.7, 0}),
        random.between(0.94, 1.04)};
    const Box bounds = box_round(kidney.centre, {38, 40, 58});
    const SharedShape shape = sample_solid(bounds, 1.8, [&](const Vec3& point) {
      return room.fitted(carve(kidney.outline(point), kidney.sinus(point), 5), point, 2);
    });
    // A cushion of fat lies round it.
    const double cushion_mm = 0.6 * constitution.visceral_fat_mm;
    room.take(make_shape(bounds.grown(cushion_mm),
                         [=](const Vec3& point) { return kidney.outline(point) + cushion_mm; }));
    const SharedShape medulla = make_shape(shape->bounds(), [kidney, shape](const Vec3& point) {
      return std::min({kidney.pyramids(point), kidney.outline(point) - 5, shape->level(point)});
    });
    anatomy.regions.push_back(
        {.tissue = id,
         .shape = shape,
         .name = side > 0 ? "Right kidney" : "Left kidney",
         .details = {{medulla,
                      {{tissues[id].plain_hu - 3, tissues[id].contrast_hu - 58, 0, {{0.3, 1.0}}}},
                      {{0.25}}},
                     {make_shape(bounds.grown(8),
                                 [kidney](const Vec3& point) { return kidney.pelvis(point); }),
                      {{10, 14}}}}});
  }
}

void add_adrenals(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room) {
  for (const double side : {1, -1}) {
    const Vec3 ridge = constitution.fixed(side > 0 ? Vec3(30, -33, 6) : Vec3(-31, -25, -6));
    // Two thin limbs run back from a ridge.
    const auto level = [&](const Vec3& point) {
      double most = -infinity;
      for (const double spread : {0.1, 0.75}) {
        const glm::dmat3 axes = axes_along({side * spread, -1, 0}, {0, 0, 1});
        most = blend(most, ellipsoid(point, ridge + 8.0 * axes[0], {11, 13, 2}, axes), 2.5);
      }
      return room.fitted(most + 0.6, point, 0.5);
    };
    const SharedShape shape =
        sample_solid(box_round(ridge + Vec3(8 * side, -10, 0), {14, 15, 20}), 1.2, level);
    room.take(shape);
    anatomy.regions.push_back({.tissue = tissue_id(tissues, "adrenal"),
                               .shape = shape,
                               .name = side > 0 ? "Right adrenal gland" : "Left adrenal gland"});
  }
}

void add_gallbladder(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                     const HeightField& liver_underside, Room& room) {
  const double full = constitution.random("gallbladder").between(0.88, 1.12);
  CentreLine line{{gallbladder_neck_mm, 4},
                  {58, 32, 0, 8.5 * full},
                  {64, 47, 0, 13 * full},
                  {69, 64, 0, 14 * full}};
  for (glm::dvec4& point : line) point = {constitution.loose(point), point.w};
  // Its body lies half sunk in the liver, and its fundus hangs a little lower.
  for (std::size_t index = 1; index < line.size(); ++index)
    line[index].z = liver_underside.height_mm(line[index]) + (index + 1 < line.size() ? 2 : -6);
  line = smoothed(line, 6);
  const SharedShape shape = room.mould(
      bounds_of(line), 1.8, 1, [&](const Vec3& point) { return place_in(line, point).level; });
  const TissueId id = tissue_id(tissues, "gallbladder");
  anatomy.regions.push_back(
      {.tissue = id,
       .shape = shape,
       .details = {{.ct = {{28, 60}}},
                   {inset(shape, 1.3), {{tissues[id].plain_hu, tissues[id].contrast_hu}}}}});
}

void add_spleen(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                Room& room) {
  // Portal hypertension enlarges it.
  const double size =
      constitution.random("spleen").between(0.92, 1.08) * (constitution.has_cirrhosis ? 1.3 : 1);
  const Vec3 centre = constitution.loose({-98, -54, 20});
  const glm::dmat3 axes = axes_along({-0.45, 0.5, -0.74}, {0.72, 0.69, 0});
  const auto level = [&](const Vec3& point) {
    const double hollow =
        ellipsoid(point, centre + 43.0 * size * axes[1], size * Vec3(42, 30, 27), axes);
    return carve(ellipsoid(point, centre, size * Vec3(64, 36, 47), axes),
                 hollow + 2.5 * smooth_noise(point / 14.0, constitution.seed), 14);
  };
  anatomy.regions.push_back(
      {tissue_id(tissues, "spleen"),
       room.mould(box_round(centre, size * Vec3(50, 52, 58)), 2.5, 1, level)});
}

void add_pancreas(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room) {
  const CentreLine line = constitution.line({{6, 17, -80, 8},
                                             {25, 20, -73, 15},
                                             {23, 28, -54, 15},
                                             {4, 39, -42, 8.5},
                                             {-23, 29, -28, 12},
                                             {-50, 2, -17, 12.5},
                                             {-70, -19, -10, 11.5},
                                             {-88, -30, -6, 7}},
                                            8);
  const auto level = [&](const Vec3& point) {
    const double smooth = place_in(line, point).level;
    return smooth < -6 ? smooth : smooth + 1.7 * smooth_noise(point / 4.5, constitution.seed);
  };
  const TissueId id = tissue_id(tissues, "pancreas");
  anatomy.regions.push_back(
      {.tissue = id,
       .shape = room.mould(bounds_of(line), 1.8, 0.7, level),
       .details = {{.ct = {{tissues[id].plain_hu, tissues[id].contrast_hu, 26}}}}});
}

}  // namespace ablate::adult
