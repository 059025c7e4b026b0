#include "engine/devices/transducer.hpp"

#include <cmath>

namespace ablate {
namespace {

constexpr double pressed_in_mm = 3;

/// Turns two vectors that stand at right angles, the first towards the second.
void turn(Vec3& first, Vec3& second, double degrees) {
  const double cosine = std::cos(glm::radians(degrees));
  const double sine = std::sin(glm::radians(degrees));
  const Vec3 turned = cosine * first + sine * second;
  second = cosine * second - sine * first;
  first = turned;
}

}  // namespace

UltrasoundSettings UltrasoundSettings::limited() const {
  UltrasoundSettings held = *this;
  held.turn_deg = std::remainder(turn_deg, 360);
  held.rock_deg = glm::clamp(rock_deg, -max_lean_deg, max_lean_deg);
  held.tilt_deg = glm::clamp(tilt_deg, -max_lean_deg, max_lean_deg);
  held.depth_mm = glm::clamp(depth_mm, min_depth_mm, max_depth_mm);
  held.gain_db = glm::clamp(gain_db, -max_gain_db, max_gain_db);
  return held;
}

Beam::Beam(const Body& body, const UltrasoundSettings& held) : depth_mm(held.depth_mm) {
  const Vec3 skin_mm = body.skin_level_with(held.at_mm);
  down = -body.skin->normal(skin_mm, 4);
  face_mm = skin_mm + pressed_in_mm * down;
  right = glm::normalize(glm::cross(down, Vec3(0, 0, 1)));
  Vec3 footward = glm::cross(down, right);
  turn(right, footward, held.turn_deg);
  turn(footward, down, held.tilt_deg);
  turn(down, right, held.rock_deg);
}

bool Beam::shows(const TablePoint& point, double within_mm) const {
  const glm::dvec2 from_apex = place_of(point) + glm::dvec2(0, face_radius_mm);
  const double deep_mm = glm::length(from_apex) - face_radius_mm;
  return std::abs(glm::dot(point.mm - face_mm, normal())) <= within_mm && deep_mm >= 0 &&
         deep_mm <= depth_mm && std::abs(std::atan2(from_apex.x, from_apex.y)) <= half_angle;
}

UltrasoundSettings looking_at(const Body& body, UltrasoundSettings held, const TablePoint& point) {
  held.rock_deg = held.tilt_deg = 0;
  const Beam upright(body, held);
  const glm::dvec2 place = upright.place_of(point);
  const double off_mm = glm::dot(point.mm - upright.face_mm, upright.normal());
  held.tilt_deg = glm::degrees(std::atan2(off_mm, place.y));
  held.rock_deg = glm::degrees(std::atan2(place.x, std::hypot(off_mm, place.y)));
  return held.limited();
}

}  // namespace ablate
