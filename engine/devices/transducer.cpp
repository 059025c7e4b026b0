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
  settings.rock_deg = glm::clamp(rock_deg, -max_lean_deg, max_lean_deg);
  settings.tilt_deg = glm::clamp(tilt_deg, -max_lean_deg, max_lean_deg);
  settings.depth_mm = glm::clamp(depth_mm, min_depth_mm, max_depth_mm);
  settings.gain_db = glm::clamp(gain_db, -max_gain_db, max_gain_db);
  return settings;
}

Beam::Beam(const Body& body, const UltrasoundSettings& settings) : depth_mm(settings.depth_mm) {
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
  const glm::dvec2 from_apex = place_of(point) + glm::dvec2(0, face_radius_mm);
  const double deep_mm = glm::length(from_apex) - face_radius_mm;
  return std::abs(glm::dot(point.mm - face_mm, normal())) <= within_mm && deep_mm >= 0 &&
         deep_mm <= depth_mm && std::abs(std::atan2(from_apex.x, from_apex.y)) <= half_angle;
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
