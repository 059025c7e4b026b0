#include "engine/devices/transducer.hpp"

#include <cmath>

namespace ablate {
namespace {

constexpr double pressed_in_mm = 3;

/// Rotates two perpendicular vectors in their plane, the first towards the second.
void turn(Vec3& first, Vec3& second, double degrees) {
  const double cosine = std::cos(glm::radians(degrees));
  const double sine = std::sin(glm::radians(degrees));
  const Vec3 turned = cosine * first + sine * second;
  second = cosine * second - sine * first;
  first = turned;
}

}  // namespace

UltrasoundSettings UltrasoundSettings::limited() const {
  UltrasoundSettings settings = *this;
  settings.turn_deg = std::remainder(turn_deg, 360);
  const auto limit = [](double& value, Range range) {
    value = glm::clamp(value, range.min, range.max);
  };
  limit(settings.rock_deg, lean_range);
  limit(settings.tilt_deg, lean_range);
  limit(settings.depth_mm, depth_range);
  limit(settings.gain_db, gain_range);
  limit(settings.megahertz, megahertz_range);
  limit(settings.focus_mm, {down_range.min, settings.depth_mm});
  for (double* gain : {&settings.near_gain_db, &settings.mid_gain_db, &settings.far_gain_db})
    limit(*gain, depth_gain_range);
  limit(settings.smoothing, smoothing_range);
  limit(settings.zoom, zoom_range);
  for (glm::dvec2* place : {&settings.zoom_mm, &settings.box_mm, &settings.gate_mm}) {
    limit(place->x, across_range);
    limit(place->y, {down_range.min, settings.depth_mm});
  }
  limit(settings.box_width_deg, box_width_range);
  limit(settings.box_height_mm, box_height_range);
  limit(settings.scale_cm_s, scale_range);
  limit(settings.correction_deg, correction_range);
  return settings;
}

ImageWindow::ImageWindow(const UltrasoundSettings& settings) {
  const double half_width_mm = Beam::from_polar(Beam::half_angle, settings.depth_mm).x;
  const glm::dvec2 low(-half_width_mm, Beam::from_polar(Beam::half_angle, 0).y);
  const glm::dvec2 high(half_width_mm, settings.depth_mm);
  size_mm = (high - low) / settings.zoom;
  centre_mm = glm::min(glm::max(settings.zoom_mm, low + 0.5 * size_mm), high - 0.5 * size_mm);
}

glm::dvec2 Beam::from_polar(double angle, double depth_mm) {
  const double radius_mm = face_radius_mm + depth_mm;
  return {radius_mm * std::sin(angle), radius_mm * std::cos(angle) - face_radius_mm};
}

glm::dvec2 Beam::to_polar(const glm::dvec2& image_mm) {
  const glm::dvec2 from_apex = image_mm + glm::dvec2(0, face_radius_mm);
  return {std::atan2(from_apex.x, from_apex.y), glm::length(from_apex) - face_radius_mm};
}

Beam::Beam(const Body& body, const UltrasoundSettings& settings)
    : depth_mm(settings.depth_mm), window(settings) {
  const Vec3 skin_mm = body.project_to_skin(settings.at_mm);
  down = -body.skin->normal(skin_mm, 4);
  face_mm = skin_mm + pressed_in_mm * down;
  right = glm::normalize(glm::cross(down, Vec3(0, 0, 1)));
  Vec3 footward = glm::cross(down, right);
  turn(right, footward, settings.turn_deg);
  turn(footward, down, settings.tilt_deg);
  turn(down, right, settings.rock_deg);
}

bool Beam::shows(const TablePoint& point, double within_mm) const {
  const glm::dvec2 image_mm = place_of(point);
  const glm::dvec2 polar = to_polar(image_mm);
  return std::abs(glm::dot(point.mm - face_mm, normal())) <= within_mm && polar.y >= 0 &&
         polar.y <= depth_mm && std::abs(polar.x) <= half_angle && window.contains(image_mm);
}

UltrasoundSettings looking_at(const Body& body, UltrasoundSettings settings,
                              const TablePoint& point) {
  settings.rock_deg = settings.tilt_deg = 0;
  const Beam upright(body, settings);
  const glm::dvec2 image_mm = upright.place_of(point);
  const double off_mm = glm::dot(point.mm - upright.face_mm, upright.normal());
  settings.tilt_deg = glm::degrees(std::atan2(off_mm, image_mm.y));
  settings.rock_deg = glm::degrees(std::atan2(image_mm.x, std::hypot(off_mm, image_mm.y)));
  return settings.limited();
}

}  // namespace ablate
