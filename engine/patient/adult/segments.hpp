#pragma once

#include <string_view>

#include "engine/patient/adult/constitution.hpp"

namespace ablate::adult {

/// Couinaud's segments, from the planes of the three hepatic veins, the umbilical fissure and the
/// portal vein's branches.
class Segments {
 public:
  explicit Segments(const Constitution& constitution);

  /// Returns "I", "II", "III", "IVa", "IVb", or one of "V" to "VIII".
  [[nodiscard]] std::string_view operator()(const Vec3& point_mm) const;

 private:
  struct Plane {
    Vec3 origin{};
    Vec3 normal{};

    [[nodiscard]] double height(const Vec3& point) const {
      return glm::dot(point - origin, normal);
    }
  };

  /// Their normals point to the right, or else back, or else up.
  Plane right_vein_, middle_vein_, left_vein_, umbilical_, portal_, venous_;
  Vec3 caudate_mm_;
};

}  // namespace ablate::adult
