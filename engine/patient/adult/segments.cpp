#include "engine/patient/adult/segments.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/patient/adult/liver.hpp"

namespace ablate::adult {

Segments::Segments(const Constitution& constitution)
    : caudate_mm_(constitution.loose({18, -6, 22})) {
  const auto through = [&](const Vec3& first, const Vec3& second, const Vec3& third,
                           const Vec3& towards) {
    const Vec3 origin = constitution.loose(first);
    const Vec3 normal =
        glm::cross(constitution.loose(second) - origin, constitution.loose(third) - origin);
    return Plane{origin, glm::normalize(glm::dot(normal, towards) * normal)};
  };
  right_vein_ = through({30, -20, 62}, {92, -24, 30}, {122, -6, -34}, {0, -1, 0});
  middle_vein_ = through({27, -12, 62}, {50, 36, 36}, {66, 58, -14}, {1, 0, 0});
  left_vein_ = through({0, 80, 54}, {-55, 66, 44}, {0, 38, 12}, {0, -1, 0});
  umbilical_ = through({14, 0, 66}, portal_bend_mm, {8, 100, 0}, {1, 0, 0});
  portal_ = through({130, -6, -2}, {70, -70, 8}, {10, 70, 28}, {0, 0, 1});
  venous_ = through({15, 23, 10}, {-10, 2, 10}, {12, 16, 50}, {0, -1, 0});
}

std::string_view Segments::operator()(const Vec3& point_mm) const {
  if (venous_.height(point_mm) > 0 && ellipsoid(point_mm, caudate_mm_, {31, 24, 48}) > 0)
    return "I";
  if (umbilical_.height(point_mm) < 0) return left_vein_.height(point_mm) > 0 ? "II" : "III";
  const bool is_high = portal_.height(point_mm) > 0;
  if (right_vein_.height(point_mm) > 0) return is_high ? "VII" : "VI";
  if (middle_vein_.height(point_mm) < 0) return is_high ? "IVa" : "IVb";
  return is_high ? "VIII" : "V";
}

}  // namespace ablate::adult
