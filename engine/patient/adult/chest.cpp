#include "engine/patient/adult/chest.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/patient/adult/twigs.hpp"
#include "engine/patient/skeleton.hpp"

namespace ablate::adult {
namespace {

/// The four chambers and the roots of the great vessels, by their outer surfaces.
class Heart {
 public:
  explicit Heart(const Constitution& constitution)
      : origin_(constitution.loose({0, 25, 96}) -
                Vec3(constitution.lies_on_side() ? 8 : 0, 25, 105)),
        size_(constitution.random("heart").between(0.95, 1.05)) {}

  [[nodiscard]] double level(const Vec3& point) const {
    const Vec3 at = own(point);
    const double ventricles = blend(left_ventricle(at), right_ventricle(at), 10);
    return size_ *
           blend(blend(ventricles, std::max(right_atrium(at), left_atrium(at)), 3), roots(at), 4);
  }

  [[nodiscard]] double blood_level(const Vec3& point) const {
    constexpr double left_wall_mm = 10.5;
    const Vec3 at = own(point);
    const double left = left_ventricle(at);
    const double papillary =
        5 - std::min(glm::distance(at, {-56, 24, 104}), glm::distance(at, {-42, 24, 86}));
    const double trabeculae = 1.6 * smooth_noise(at / 5.0, 1);
    const double outflow = -Rod{{-26, 22, 114}, {-4, 24, 134}, 10}.distance(at);
    const double right =
        carve(right_ventricle(at) - 4.5 + trabeculae, std::max(left, outflow + 5), 4);
    const double mitral = -Rod{{-12, -2, 126}, {-30, 16, 110}, 12}.distance(at);
    const double left_heart = blend(carve(left - left_wall_mm + 0.5 * trabeculae, papillary, 4),
                                    std::max({mitral, outflow, left_atrium(at) - 2.2}), 5);
    const double tricuspid = -Rod{{22, 28, 102}, {2, 48, 98}, 13}.distance(at);
    const double right_heart = blend(std::max(carve(right, right_atrium(at) + 1, 4), tricuspid),
                                     carve(right_atrium(at) - 2.2, left_atrium(at) + 0.5, 3), 3);
    return size_ * std::max({left_heart, right_heart, roots(at) - 1.6});
  }

 private:
  [[nodiscard]] Vec3 own(const Vec3& point) const {
    constexpr Vec3 middle{0, 25, 90};
    return middle + (point - origin_ - middle) / size_;
  }
  [[nodiscard]] double left_ventricle(const Vec3& at) const {
    return ellipsoid(at, {-46, 33, 99}, {50, 33, 33}, axes_);
  }
  [[nodiscard]] double right_ventricle(const Vec3& at) const {
    return ellipsoid(at, {-12, 53, 97}, {49, 28, 35}, axes_);
  }
  static double right_atrium(const Vec3& at) { return ellipsoid(at, {29, 21, 104}, {26, 29, 33}); }
  static double left_atrium(const Vec3& at) {
    const Vec3 mirrored(std::abs(at.x + 5), at.y, at.z);
    const double veins = -std::min(Rod{{20, -14, 132}, {46, -30, 128}, 7}.distance(mirrored),
                                   Rod{{20, -6, 143}, {44, -6, 160}, 7}.distance(mirrored));
    return blend(ellipsoid(at, {-5, -8, 133}, {32, 22, 25}), veins, 8);
  }
  /// The ascending aorta, the pulmonary trunk and the superior vena cava.
  static double roots(const Vec3& at) {
    return -std::min({Rod{{-2, 25, 138}, {7, 30, 195}, 15.5}.distance(at),
                      Rod{{-24, 56, 124}, {-29, 30, 188}, 13.5}.distance(at),
                      Rod{{31, 15, 124}, {33, 10, 195}, 10}.distance(at)});
  }

  Vec3 origin_;
  double size_;
  glm::dmat3 axes_ = axes_along({-0.72, 0.6, -0.34}, {0.64, 0.77, 0});
};

Region heart_region(const Tissues& tissues, const Constitution& constitution, Room& room) {
  const Heart heart(constitution);
  const SharedShape shape = room.mould({{-120, -50, 44}, {68, 98, highest_mm}}, 2.5, 0.8,
                                       [&](const Vec3& point) { return heart.level(point); });
  const SharedShape blood = sample_solid(shape->bounds(), 2, [&](const Vec3& point) {
    const double inside = shape->level(point) - 1.6;
    return inside < -5 ? inside : std::min(inside, heart.blood_level(point));
  });
  const Tissue& tissue = tissues[tissue_id(tissues, "heart")];
  return {.tissue = tissue_id(tissues, "heart"),
          .shape = shape,
          .details = {{nullptr, {{tissue.plain_hu + 3, tissue.contrast_hu - 45}}, {{0.7}}},
                      {blood, {{tissue.plain_hu, tissue.contrast_hu + 20}}, {{0.04, 0.2}}}}};
}

/// `side` is 1 for the right lung, and -1 for the left.
Region lung_region(const Tissues& tissues, const Constitution& constitution, const Room& room,
                   const SharedShape& heart, double side) {
  const Box bounds{{side > 0 ? -6 : -150, -114, -28}, {side > 0 ? 150 : 2, 104, highest_mm}};
  const SharedShape shape = sample_solid(bounds, 3, [&](const Vec3& point) {
    // The mediastinum is narrowest behind the sternum, and a pad of fat lies at the heart's apex.
    const double half_width_mm =
        glm::mix(side > 0 ? 9.0 : 16.0, 2.0, glm::smoothstep(30.0, 70.0, point.y));
    const double pad = ellipsoid(point, {-32, 62, 60}, {70, 46, 28});
    // No lung passes under the heart, or down beside the aorta.
    const double sac = std::max(heart->level(point),
                                heart->level({point.x, point.y, std::max(point.z, 88.0)}) - 2) +
                       3;
    const double middle = blend(half_width_mm + 0.55 * std::max(50 - point.z, 0.0) - side * point.x,
                                blend(sac, pad, 10), 12);
    return middle > 10 ? -middle : trim(-middle, room.level(point) - 0.2, 4.5);
  });
  const SharedShape vessels = twigs_in(
      shape->bounds(), [shape](const Vec3& point) { return shape->level(point); },
      constitution.fixed({side * 30, -16, 146}), 900, 0.5,
      constitution.random(side > 0 ? "right lung" : "left lung"));
  const TissueId id = tissue_id(tissues, Role::lung);
  return {.tissue = id,
          .shape = shape,
          .name = side > 0 ? "Right lung" : "Left lung",
          .details = {{.ct = {{tissues[id].plain_hu, tissues[id].contrast_hu, 35}}},
                      {vessels, {{35, 160}}}}};
}

}  // namespace

void add_chest(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
               const SharedShape& abdomen, const std::vector<SharedShape>& vessels) {
  const SharedShape cavity = anatomy.body.cavity;
  Room room([=](const Vec3& point) {
    return std::min(cavity->level(point), -abdomen->level(point) - diaphragm_mm);
  });
  const Region heart = heart_region(tissues, constitution, room);
  for (const SharedShape& vessel : vessels) room.take(inset(vessel, -1.5));
  for (const double side : {1, -1})
    anatomy.regions.push_back(lung_region(tissues, constitution, room, heart.shape, side));
  anatomy.regions.push_back(heart);

  Box bounds = abdomen->bounds().grown(diaphragm_mm);
  bounds.low.z = -40;
  const auto sheet = [=](const Vec3& point) {
    const double below = abdomen->level(point);
    const double level = std::min(-below, below + diaphragm_mm);
    return level < -6 ? level : std::min(level, cavity->level(point));
  };
  anatomy.regions.push_back({tissue_id(tissues, Role::diaphragm), make_shape(bounds, sheet)});
}

}  // namespace ablate::adult
