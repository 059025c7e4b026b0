#pragma once

#include <glm/glm.hpp>

#include "engine/base/geometry.hpp"

namespace ablate::gpu {

/// A camera that orbits a target, with the patient's head up unless it is rolled. Screen positions
/// are in pixels from the top left.
struct Camera {
  Vec3 target_mm{};
  double azimuth = 0;  ///< Radians from the front towards the patient's right.
  double elevation = 0;
  double radius_mm = 100;  ///< Half the view's height at the target.
  double roll = 0;         ///< Radians by which the picture is turned anticlockwise.

  void look_from(const Vec3& direction);
  /// For `orbit` and `pan`, `drag` is a fraction of the view's height.
  void orbit(const glm::dvec2& drag);
  void pan(const glm::dvec2& drag);
  void zoom(double factor);

  [[nodiscard]] Vec3 backward() const;
  [[nodiscard]] Vec3 right() const;
  [[nodiscard]] Vec3 up() const { return glm::cross(backward(), right()); }
  [[nodiscard]] Vec3 eye_mm() const;

  [[nodiscard]] glm::dmat4 to_clip(const glm::dvec2& size) const;
  [[nodiscard]] glm::dvec2 to_screen(const Vec3& point_mm, const glm::dvec2& size) const;
  [[nodiscard]] Ray ray(const glm::dvec2& pixel, const glm::dvec2& size) const;

  bool operator==(const Camera&) const = default;
};

}  // namespace ablate::gpu
