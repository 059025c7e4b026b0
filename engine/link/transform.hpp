#pragma once

#include <glm/matrix.hpp>

#include "engine/base/geometry.hpp"

namespace ablate {

/// A rigid map from one frame into another. As the pose of a needle, its origin is the tip and its
/// z axis points the way of the tip. As that of a transducer, its origin is the middle of the face,
/// z runs down the picture, and x to the picture's right.
struct Transform {
  glm::dmat3 rotation{1};
  Vec3 origin_mm{};

  /// Returns the frame with that z axis, and with its x axis as near to `x` as can be.
  [[nodiscard]] static Transform from_axes(const Vec3& origin_mm, const Vec3& z, const Vec3& x) {
    const Vec3 ahead = glm::normalize(z);
    const Vec3 across = lateral(x, ahead);
    const Vec3 side = glm::length(across) > 1e-9 ? glm::normalize(across) : perpendicular(ahead);
    return {{side, glm::cross(ahead, side), ahead}, origin_mm};
  }

  [[nodiscard]] const Vec3& x() const { return rotation[0]; }
  [[nodiscard]] const Vec3& z() const { return rotation[2]; }
  [[nodiscard]] Vec3 operator()(const Vec3& point_mm) const {
    return rotation * point_mm + origin_mm;
  }
  [[nodiscard]] Transform operator*(const Transform& first) const {
    return {rotation * first.rotation, (*this)(first.origin_mm)};
  }
  [[nodiscard]] Transform inverse() const {
    return {glm::transpose(rotation), -(glm::transpose(rotation) * origin_mm)};
  }
  /// Returns about how far a point 60 mm from the origin moves between the two.
  [[nodiscard]] double distance_mm(const Transform& other) const {
    constexpr double arm_mm = 60;
    return glm::max(
        glm::distance(origin_mm, other.origin_mm),
        arm_mm * glm::max(glm::distance(x(), other.x()), glm::distance(z(), other.z())));
  }
};

}  // namespace ablate
