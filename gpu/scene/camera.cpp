#include "gpu/scene/camera.hpp"

#include <algorithm>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace ablate::gpu {
namespace {

/// The eye's distance in radii. A long lens keeps distances on the screen comparable.
constexpr double lens = 5;
constexpr double max_elevation = 1.56;

}  // namespace

void Camera::look_from(const Vec3& direction) {
  const double horizontal = std::hypot(direction.x, direction.y);
  azimuth = horizontal > 1e-6 ? std::atan2(direction.x, direction.y) : 0;
  elevation = std::clamp(std::atan2(direction.z, horizontal), -max_elevation, max_elevation);
}

void Camera::orbit(const glm::dvec2& drag) {
  constexpr double radians_per_height = 4;
  const glm::dvec2 upright = std::cos(roll) * drag + std::sin(roll) * glm::dvec2(-drag.y, drag.x);
  azimuth += radians_per_height * upright.x;
  elevation = std::clamp(elevation + radians_per_height * upright.y, -max_elevation, max_elevation);
}

void Camera::pan(const glm::dvec2& drag) {
  target_mm += 2 * radius_mm * (drag.y * up() - drag.x * right());
}

void Camera::zoom(double factor) {
  radius_mm = std::clamp(radius_mm / factor, 0.05, 2000.0);
}

Vec3 Camera::backward() const {
  return {std::sin(azimuth) * std::cos(elevation), std::cos(azimuth) * std::cos(elevation),
          std::sin(elevation)};
}

Vec3 Camera::right() const {
  const Vec3 level(-std::cos(azimuth), std::sin(azimuth), 0);
  return std::cos(roll) * level - std::sin(roll) * glm::cross(backward(), level);
}

Vec3 Camera::eye_mm() const {
  return target_mm + lens * radius_mm * backward();
}

glm::dmat4 Camera::to_clip(const glm::dvec2& size) const {
  const double distance_mm = lens * radius_mm;
  glm::dmat4 projection = glm::perspectiveRH_ZO(2 * std::atan(1 / lens), size.x / size.y,
                                                0.1 * distance_mm, 4 * distance_mm + 1000);
  projection[1][1] *= -1;  // Vulkan's y points down.
  return projection * glm::lookAtRH(eye_mm(), target_mm, up());
}

glm::dvec2 Camera::to_screen(const Vec3& point_mm, const glm::dvec2& size) const {
  const glm::dvec4 clip = to_clip(size) * glm::dvec4(point_mm, 1);
  return 0.5 * size * (glm::dvec2(clip) / clip.w + 1.0);
}

Ray Camera::ray(const glm::dvec2& pixel, const glm::dvec2& size) const {
  const glm::dvec2 offset = (2.0 * pixel - size) / size.y;
  return {eye_mm(), glm::normalize(offset.x * right() - offset.y * up() - lens * backward())};
}

}  // namespace ablate::gpu
