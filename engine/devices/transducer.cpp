#include "engine/devices/transducer.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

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
  limit(settings.press_mm, press_range);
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

std::optional<GuideLine> GuideLine::of(const UltrasoundSettings& settings) {
  const double side = settings.is_guide_on_left ? -1 : 1;
  const glm::dvec2 bracket_mm = Beam::guide_bracket_mm * glm::dvec2(side, 1);
  if (settings.guide_deg) {
    const double angle = glm::radians(*settings.guide_deg);
    return GuideLine{bracket_mm, {-side * std::sin(angle), std::cos(angle)}};
  }
  if (!settings.guide_mm || *settings.guide_mm == bracket_mm) return std::nullopt;
  return GuideLine{bracket_mm, glm::normalize(*settings.guide_mm - bracket_mm)};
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
  face_mm = skin_mm + settings.press_mm * down;
  dent_mm = std::max(settings.press_mm - UltrasoundSettings::light_press_mm, 0.0) * down;
  right = glm::normalize(glm::cross(down, Vec3(0, 0, 1)));
  Vec3 footward = glm::cross(down, right);
  turn(right, footward, settings.turn_deg);
  turn(footward, down, settings.tilt_deg);
  turn(down, right, settings.rock_deg);
}

bool Beam::shows(const TablePoint& point, double within_mm) const {
  const glm::dvec2 image_mm = place_of(point);
  const glm::dvec2 polar = to_polar(image_mm);
  return std::abs(off_plane_mm(point.mm)) <= within_mm && polar.y >= 0 && polar.y <= depth_mm &&
         std::abs(polar.x) <= half_angle && window.contains(image_mm);
}

UltrasoundSettings held_at(const Body& body, UltrasoundSettings settings, const TablePoint& face,
                           const Vec3& right, const Vec3& down) {
  // A transducer beyond the trunk stays where it was, and is lifted off.
  const Box& trunk = body.skin->bounds();
  constexpr double end_mm = 20;
  if (trunk.distance(face.mm) > -UltrasoundSettings::press_range.min ||
      face.mm.z < trunk.low.z + end_mm || face.mm.z > trunk.high.z - end_mm) {
    settings.press_mm = UltrasoundSettings::press_range.min;
    return settings;
  }
  // This finds the point of the skin whose normal passes through the face.
  Vec3 foot_mm = face.mm;
  for (int pass = 0; pass < 6; ++pass) {
    settings.at_mm = body.project_to_skin(foot_mm);
    const Vec3 outward = body.skin->normal(settings.at_mm, 4);
    settings.press_mm = glm::dot(settings.at_mm - face.mm, outward);
    foot_mm = glm::mix(settings.at_mm, face.mm + settings.press_mm * outward,
                       std::min(1.0, 60 / std::abs(settings.press_mm)));
  }
  // No phantom has the patient's shape, so a face that is near the skin rests on it.
  constexpr double gap_mm = 15;
  if (settings.press_mm > -gap_mm)
    settings.press_mm = std::max(settings.press_mm, UltrasoundSettings::light_press_mm);
  settings.turn_deg = settings.rock_deg = settings.tilt_deg = 0;
  const Beam upright(body, settings);
  const Vec3 footward = glm::cross(down, right);
  settings.tilt_deg =
      glm::degrees(std::asin(glm::clamp(glm::dot(footward, upright.down), -1.0, 1.0)));
  settings.turn_deg = glm::degrees(
      std::atan2(-glm::dot(footward, upright.right), -glm::dot(footward, upright.normal())));
  const Beam unrocked(body, settings);
  settings.rock_deg =
      glm::degrees(std::atan2(glm::dot(down, unrocked.right), glm::dot(down, unrocked.down)));
  return settings.limited();
}

UltrasoundSettings looking_at(const Body& body, UltrasoundSettings settings,
                              const TablePoint& point) {
  settings.rock_deg = settings.tilt_deg = 0;
  const Beam upright(body, settings);
  const glm::dvec2 image_mm = upright.place_of(point);
  const double off_mm = upright.off_plane_mm(point.mm);
  settings.tilt_deg = glm::degrees(std::atan2(off_mm, image_mm.y));
  settings.rock_deg = glm::degrees(std::atan2(image_mm.x, std::hypot(off_mm, image_mm.y)));
  return settings.limited();
}

}  // namespace ablate
