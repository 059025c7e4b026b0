#include "engine/patient/adult/spine.hpp"

#include "engine/anatomy/level_grid.hpp"
#include "engine/anatomy/levels.hpp"

namespace ablate::adult {
namespace {

constexpr double canal_mm = 8;
constexpr double cortex_mm = 1.1;

double body_level(const Trunk::Column& column, double x, double ahead) {
  const double outline =
      ellipsoid({x, ahead + 1.5, 0}, {}, {column.half_width_mm, column.half_depth_mm + 1.5, 20});
  return carve(outline, 13 - glm::length(glm::dvec2(0.8 * x, ahead + column.half_depth_mm + 12.5)),
               4);
}

/// One vertebra, in coordinates from the middle of its body, mirrored to the right.
class Vertebra {
 public:
  Vertebra(const Trunk& trunk, int number)
      : z_(Trunk::vertebra_mm(number)), column_(trunk.column(z_)) {
    const double pitch_mm = (Trunk::vertebra_mm(number - 1) - Trunk::vertebra_mm(number + 1)) / 2;
    const double lumbar = column_.lumbar;
    half_height_mm_ = (pitch_mm - glm::mix(5.0, 9.5, lumbar)) / 2;
    tilt_ = (trunk.column(z_ + 12).y - trunk.column(z_ - 12).y) / 24;
    const double back = -column_.half_depth_mm;
    const double side = glm::mix(11.0, 14.5, lumbar);
    const double high = 0.35 * half_height_mm_;
    pedicle_ = {
        {side - 1, back + 6, high}, {side + 0.5, back - 9, high}, glm::mix(3.3, 4.4, lumbar)};
    lamina_ = {{side, back - 11, 0}, {1, back - 2 * canal_mm - 3.5, -3}, 3.1};
    transverse_ = {{side + 2, back - 10, high},
                   glm::mix(Vec3(29, back - 22, high + 2), Vec3(42, back - 13, high), lumbar),
                   glm::mix(4.2, 2.8, lumbar)};
    facets_ = {{side + 1, back - 11, 0.62 * pitch_mm},
               {side - 2, back - 18, -0.55 * pitch_mm},
               glm::mix(2.8, 5.0, lumbar)};
    spinous_ = {{0, back - 2 * canal_mm - 5, -3},
                {0, back - glm::mix(40.0, 48.0, lumbar), glm::mix(-22.0, -9.0, lumbar)},
                3};
  }

  [[nodiscard]] double level(const Trunk& trunk, const Vec3& point) const {
    const double ahead = point.y - trunk.column(point.z).y;
    const Vec3 at(std::abs(point.x), ahead, point.z - z_ + tilt_ * std::max(ahead, -25.0));
    const double height = std::min(std::abs(at.z) / half_height_mm_, 1.0);
    const double waist_mm = 2.6 * (1 - height * height);
    const double body =
        trim(body_level(column_, at.x, at.y) - waist_mm,
             half_height_mm_ - 1.4 * bell(glm::length(glm::dvec2(at)), 12) - std::abs(at.z), 1.5);
    if (at.y > 4) return body;
    double arch = std::max(tall(pedicle_, at, 3), tall(lamina_, at, 0.45 * half_height_mm_));
    arch = blend(arch, -facets_.distance(at), 3);
    arch = blend(arch, tall(transverse_, at, 2), 3);
    arch = blend(arch, tall(spinous_, at, glm::mix(4.0, 7.5, column_.lumbar)), 4);
    return blend(body, arch, 3);
  }

 private:
  /// Returns the level of a rod that is drawn out by that much upward and downward.
  static double tall(const Rod& rod, Vec3 at, double by_mm) {
    at.z -= std::clamp(at.z - rod.nearest_on_axis(at).z, -by_mm, by_mm);
    return -rod.distance(at);
  }

  double z_;
  Trunk::Column column_;
  double half_height_mm_ = 0;
  double tilt_ = 0;
  Rod pedicle_, lamina_, transverse_, facets_, spinous_;
};

SharedShape vertebrae(const Trunk& trunk) {
  constexpr int first = 5;
  constexpr int last = 17;
  const Box whole{{-46, -126, lowest_mm}, {46, 2, highest_mm}};
  LevelGrid grid(whole, 1.5);
  for (int number = first; number <= last; ++number) {
    const Vertebra vertebra(trunk, number);
    const double z = Trunk::vertebra_mm(number);
    const double y = trunk.column(z).y;
    grid.add(Box{{-46, y - 72, z - 28}, {46, y + 20, z + 24}}.clipped(whole),
             [&](const Vec3& point) { return vertebra.level(trunk, point); });
  }
  return std::move(grid).shape();
}

}  // namespace

void add_spine(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk) {
  const Box bounds{{-26, -102, lowest_mm}, {26, 2, highest_mm}};
  const auto canal = [trunk](const Vec3& point) {
    const Trunk::Column& column = trunk->column(point.z);
    const double behind = column.y - column.half_depth_mm - canal_mm - point.y;
    return canal_mm - 1 - glm::length(glm::dvec2(0.85 * point.x, behind));
  };
  const auto discs = [trunk](const Vec3& point) {
    const Trunk::Column& column = trunk->column(point.z);
    return std::min(body_level(column, point.x, point.y - column.y) - 0.6, 8.0);
  };
  anatomy.regions.push_back({.tissue = tissue_id(tissues, Role::filler),
                             .shape = make_shape(bounds, canal),
                             .name = "Spinal canal"});
  anatomy.regions.push_back({.tissue = tissue_id(tissues, Role::filler),
                             .shape = make_shape(bounds, discs),
                             .name = "Intervertebral disc",
                             .details = {{.ct = {{72, 76, 10}}}}});
  const SharedShape bone = vertebrae(*trunk);
  // The end plates are thinner than the rest of the cortex.
  const auto marrow = [bone](const Vec3& point) {
    constexpr Vec3 step{0, 0, 0.6};
    return std::max(bone->level(point + step), bone->level(point - step)) - cortex_mm;
  };
  anatomy.regions.push_back(
      {.tissue = tissue_id(tissues, Role::bone),
       .shape = bone,
       .name = "Spine",
       .details = {{.ct = {{560, 560}}}, {make_shape(bone->bounds(), marrow), {{130, 145, 55}}}}});
}

}  // namespace ablate::adult
