#pragma once

#include <glm/vec2.hpp>

#include "engine/anatomy/anatomy.hpp"
#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// How the ultrasound transducer is held, and how its scanner is set.
struct UltrasoundSettings {
  static constexpr double max_lean_deg = 50;
  static constexpr double min_depth_mm = 60;
  static constexpr double max_depth_mm = 240;
  static constexpr double max_gain_db = 20;

  /// The transducer rests on the skin at `Body::project_to_skin` this point.
  Vec3 at_mm{30, 120, -10};
  double turn_deg = 0;  ///< 0 is transverse; at 90 the head is on the image's left.
  double rock_deg = 0;  ///< In the image plane, towards the image's right.
  double tilt_deg = 0;  ///< Out of the image plane; when transverse, towards the head.
  double depth_mm = 150;
  double gain_db = 0;
  bool is_frozen = false;
  bool has_doppler = false;
  std::optional<glm::dvec2> guide_mm;  ///< The image point that the needle guide aims at.

  /// Returns a copy with every angle and setting brought into its range.
  [[nodiscard]] UltrasoundSettings limited() const;
  bool operator==(const UltrasoundSettings&) const = default;
};

void describe(auto& visit, UltrasoundSettings& settings) {
  using Limits = UltrasoundSettings;
  constexpr Range lean_range{-Limits::max_lean_deg, Limits::max_lean_deg};
  constexpr Range far_range{-1e6, 1e6};
  visit("at_mm", settings.at_mm, {.range = position_range, .recorded_range = far_range});
  visit("turn_deg", settings.turn_deg, {.range = {-360, 360}, .recorded_range = far_range});
  visit("rock_deg", settings.rock_deg, lean_range);
  visit("tilt_deg", settings.tilt_deg, lean_range);
  visit("depth_mm", settings.depth_mm, Range{Limits::min_depth_mm, Limits::max_depth_mm});
  visit("gain_db", settings.gain_db, Range{-Limits::max_gain_db, Limits::max_gain_db});
  visit("frozen", settings.is_frozen);
  visit("doppler", settings.has_doppler);

  // The guide is two keys, of which the first may be left out.
  std::optional<double> right_mm;
  std::optional<double> depth_mm;
  if (settings.guide_mm) {
    right_mm = settings.guide_mm->x;
    depth_mm = settings.guide_mm->y;
  }
  visit("guide_right_mm", right_mm, {.range = {-500, 500}, .recorded_range = position_range});
  visit(
      "guide_depth_mm", depth_mm,
      {.range = {-20, 500}, .recorded_range = position_range, .is_required = right_mm.has_value()});
  if (depth_mm) settings.guide_mm = {right_mm.value_or(0), *depth_mm};
}

/// The fan that a curved transducer images, in the table frame. Image coordinates are in mm from
/// the centre of the transducer's face: x to the right, and y down.
struct Beam {
  static constexpr double face_radius_mm = 55;
  static constexpr double half_angle = 0.58;
  static constexpr double half_thickness_mm = 2;
  static constexpr glm::dvec2 guide_bracket_mm{36, -6};

  Beam(const Body& body, const UltrasoundSettings& settings);

  [[nodiscard]] Vec3 normal() const { return glm::cross(right, down); }
  [[nodiscard]] TablePoint point_at(const glm::dvec2& image_mm) const {
    return TablePoint(face_mm + image_mm.x * right + image_mm.y * down);
  }
  [[nodiscard]] glm::dvec2 place_of(const TablePoint& point) const {
    return {glm::dot(point.mm - face_mm, right), glm::dot(point.mm - face_mm, down)};
  }
  /// Returns whether the point is in the fan, and at most `within_mm` from its plane.
  [[nodiscard]] bool shows(const TablePoint& point, double within_mm = half_thickness_mm) const;

  Vec3 face_mm{};
  Vec3 right{};
  Vec3 down{};
  double depth_mm = 0;
};

/// Returns `settings` with the rock and tilt that put the point on the beam's centre line, as far
/// as their limits allow.
[[nodiscard]] UltrasoundSettings looking_at(const Body& body, UltrasoundSettings settings,
                                            const TablePoint& point);

}  // namespace ablate
