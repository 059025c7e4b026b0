#pragma once

#include <glm/vec2.hpp>

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// How the ultrasound transducer is held, and how its scanner is set.
struct UltrasoundSettings {
  static constexpr double max_lean_deg = 50;
  static constexpr double min_depth_mm = 60;
  static constexpr double max_depth_mm = 240;
  static constexpr double max_gain_db = 20;

  Vec3 at_mm{30, 120, -10};  ///< It rests on the skin that lies level with this point.
  double turn_deg = 0;       ///< 0 is transverse; at 90 the head is on the picture's left.
  double rock_deg = 0;       ///< Within its plane, towards the picture's right.
  double tilt_deg = 0;       ///< Out of its plane; when transverse, towards the head.
  double depth_mm = 150;
  double gain_db = 0;
  bool is_frozen = false;
  bool has_doppler = false;
  std::optional<glm::dvec2> guide_mm;  ///< The place in the picture that the needle guide aims at.

  /// With every angle and setting within its range.
  [[nodiscard]] UltrasoundSettings limited() const;
  bool operator==(const UltrasoundSettings&) const = default;
};

/// The fan that a curved transducer sees, on the table. A place in its picture is so many mm to the
/// right of the middle of the transducer's face, and so many below it.
struct Beam {
  static constexpr double face_radius_mm = 55;
  static constexpr double half_angle = 0.58;
  static constexpr double half_thickness_mm = 2;
  static constexpr glm::dvec2 guide_bracket_mm{36, -6};

  Beam(const Body& body, const UltrasoundSettings& held);

  [[nodiscard]] Vec3 normal() const { return glm::cross(right, down); }
  [[nodiscard]] Vec3 point_at(const glm::dvec2& place_mm) const {
    return face_mm + place_mm.x * right + place_mm.y * down;
  }
  [[nodiscard]] glm::dvec2 place_of(const Vec3& point_mm) const {
    return {glm::dot(point_mm - face_mm, right), glm::dot(point_mm - face_mm, down)};
  }
  /// Whether the point lies in the fan, within that distance of its plane.
  [[nodiscard]] bool shows(const Vec3& point_mm, double within_mm = half_thickness_mm) const;

  Vec3 face_mm{};
  Vec3 right{};
  Vec3 down{};
  double depth_mm = 0;
};

/// How to hold the transducer, at its place and turn, for the point to lie on its middle line.
[[nodiscard]] UltrasoundSettings looking_at(const Body& body, UltrasoundSettings held,
                                            const Vec3& point_mm);

}  // namespace ablate
