#pragma once

#include <array>
#include <glm/vec2.hpp>

#include "engine/anatomy/anatomy.hpp"
#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// How the ultrasound transducer is held, and how its scanner is set. Places in the picture are in
/// the image coordinates of `Beam`.
struct UltrasoundSettings {
  static constexpr Range lean_range{-50, 50};
  static constexpr double light_press_mm = 3;
  static constexpr Range press_range{-500, 20};
  static constexpr Range guide_range{5, 60};
  static constexpr Range depth_range{60, 240};
  static constexpr Range gain_range{-20, 20};
  static constexpr Range depth_gain_range{-15, 15};
  static constexpr Range megahertz_range{2, 6};
  static constexpr Range smoothing_range{0, 0.8};
  static constexpr Range zoom_range{1, 4};
  static constexpr Range across_range{-200, 200};
  static constexpr Range down_range{0, 240};
  static constexpr Range scale_range{4, 100};
  static constexpr Range correction_range{-70, 70};
  static constexpr Range box_width_range{8, 66};
  static constexpr Range box_height_range{15, 240};

  /// The transducer rests on the skin at `Body::project_to_skin` of this point.
  Vec3 at_mm{30, 120, -10};
  double turn_deg = 0;               ///< 0 is transverse; at 90 the head is on the image's left.
  double rock_deg = 0;               ///< In the image plane, towards the image's right.
  double tilt_deg = 0;               ///< Out of the image plane; when transverse, towards the head.
  double press_mm = light_press_mm;  ///< Into the skin; negative if it is lifted off.
  double depth_mm = 150;
  double gain_db = 0;
  bool is_frozen = false;
  bool has_doppler = false;
  std::optional<glm::dvec2> guide_mm;  ///< The image point that a freely aimed guide points at.
  std::optional<double> guide_deg;     ///< Or the fixed angle of the bracket to the centre line.
  bool is_guide_on_left = false;

  double megahertz = 3.5;
  double focus_mm = 80;
  double near_gain_db =
      0;  ///< These three act at the top, the middle and the bottom of the picture.
  double mid_gain_db = 0;
  double far_gain_db = 0;
  double smoothing = 0.3;  ///< The share of the speckle that is replaced by its mean.
  double zoom = 1;
  glm::dvec2 zoom_mm{0, 70};  ///< The centre of the zoomed picture.

  glm::dvec2 box_mm{0, 75};  ///< The centre of the colour box.
  double box_width_deg = 34;
  double box_height_mm = 70;
  double scale_cm_s = 22;  ///< Faster flow aliases.
  bool has_spectrum = false;
  glm::dvec2 gate_mm{0, 75};  ///< Where the spectrum is sampled.
  double correction_deg = 0;  ///< The angle that the user says the flow makes with the beam.

  bool shows_contrast = false;
  bool has_fusion = false;

  [[nodiscard]] bool touches_skin() const { return press_mm >= 0; }
  /// Returns a copy with every angle and setting brought into its range.
  [[nodiscard]] UltrasoundSettings limited() const;
  bool operator==(const UltrasoundSettings&) const = default;
};

void describe(auto& visit, UltrasoundSettings& settings) {
  using Limits = UltrasoundSettings;
  constexpr Range far_range{-1e6, 1e6};
  visit("at_mm", settings.at_mm, {.range = position_range, .recorded_range = far_range});
  visit("turn_deg", settings.turn_deg,
        {.range = {-360, 360}, .recorded_range = far_range, .caption = "Rotate, °"});
  visit("rock_deg", settings.rock_deg, Limits::lean_range);
  visit("tilt_deg", settings.tilt_deg, {.range = Limits::lean_range, .caption = "Fan, °"});
  visit("press_mm", settings.press_mm, {.range = Limits::press_range, .caption = "Pressure, mm"});
  visit("guide_deg", settings.guide_deg, Limits::guide_range);
  visit("guide_on_left", settings.is_guide_on_left);
  visit("depth_mm", settings.depth_mm, Limits::depth_range);
  visit("gain_db", settings.gain_db, Limits::gain_range);
  visit("frozen", settings.is_frozen);
  visit("doppler", settings.has_doppler);
  visit("megahertz", settings.megahertz, Limits::megahertz_range);
  visit("focus_mm", settings.focus_mm, Limits::down_range);
  visit("near_gain_db", settings.near_gain_db, Limits::depth_gain_range);
  visit("mid_gain_db", settings.mid_gain_db, Limits::depth_gain_range);
  visit("far_gain_db", settings.far_gain_db, Limits::depth_gain_range);
  visit("smoothing", settings.smoothing, Limits::smoothing_range);
  visit("zoom", settings.zoom, Limits::zoom_range);
  visit("zoom_right_mm", settings.zoom_mm.x, Limits::across_range);
  visit("zoom_depth_mm", settings.zoom_mm.y, Limits::down_range);
  visit("box_right_mm", settings.box_mm.x, Limits::across_range);
  visit("box_depth_mm", settings.box_mm.y, Limits::down_range);
  visit("box_width_deg", settings.box_width_deg, Limits::box_width_range);
  visit("box_height_mm", settings.box_height_mm, Limits::box_height_range);
  visit("scale_cm_s", settings.scale_cm_s,
        {.range = Limits::scale_range, .caption = "Doppler scale, cm/s"});
  visit("spectrum", settings.has_spectrum);
  visit("gate_right_mm", settings.gate_mm.x, Limits::across_range);
  visit("gate_depth_mm", settings.gate_mm.y, Limits::down_range);
  visit("correction_deg", settings.correction_deg, Limits::correction_range);
  visit("contrast", settings.shows_contrast);
  visit("fusion", settings.has_fusion);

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

/// The line of the needle guide, in the image coordinates of `Beam`.
struct GuideLine {
  /// The bracket's angles, which cross the centre line 128, 71 and 45 mm deep.
  static constexpr std::array<double, 3> angles_deg{15, 25, 35};

  /// Returns nullopt if no guide is in use.
  [[nodiscard]] static std::optional<GuideLine> of(const UltrasoundSettings& settings);

  glm::dvec2 bracket_mm{};
  glm::dvec2 direction{};
};

/// The rectangle of the image plane that the screen shows: the whole fan, or a zoomed part of it.
struct ImageWindow {
  explicit ImageWindow(const UltrasoundSettings& settings);

  [[nodiscard]] bool contains(const glm::dvec2& image_mm) const {
    return glm::clamp(image_mm, centre_mm - 0.5 * size_mm, centre_mm + 0.5 * size_mm) == image_mm;
  }

  glm::dvec2 centre_mm{};
  glm::dvec2 size_mm{};
};

/// The fan that a curved transducer images, in the table frame. Image coordinates are in mm from
/// the centre of the transducer's face: x to the right, and y down.
struct Beam {
  static constexpr double face_radius_mm = 55;
  static constexpr double half_angle = 0.58;
  static constexpr double half_thickness_mm = 2;
  static constexpr glm::dvec2 guide_bracket_mm{36, -6};

  Beam(const Body& body, const UltrasoundSettings& settings);

  /// Returns the image point at that angle from the centre line, and that depth below the face.
  [[nodiscard]] static glm::dvec2 from_polar(double angle, double depth_mm);
  /// Returns the angle and the depth of an image point.
  [[nodiscard]] static glm::dvec2 to_polar(const glm::dvec2& image_mm);

  [[nodiscard]] Vec3 normal() const { return glm::cross(right, down); }
  /// Returns the signed distance from the plane, along its normal.
  [[nodiscard]] double off_plane_mm(const Vec3& point_mm) const {
    return glm::dot(point_mm - face_mm, normal());
  }
  [[nodiscard]] TablePoint point_at(const glm::dvec2& image_mm) const {
    return TablePoint(face_mm + image_mm.x * right + image_mm.y * down);
  }
  [[nodiscard]] Ray ray_of(const GuideLine& line) const {
    return {point_at(line.bracket_mm).mm, line.direction.x * right + line.direction.y * down};
  }
  [[nodiscard]] glm::dvec2 place_of(const TablePoint& point) const {
    return {glm::dot(point.mm - face_mm, right), glm::dot(point.mm - face_mm, down)};
  }
  /// Returns whether the point is in the part of the fan that the screen shows, and at most
  /// `within_mm` from its plane.
  [[nodiscard]] bool shows(const TablePoint& point, double within_mm = half_thickness_mm) const;

  Vec3 face_mm{};
  Vec3 right{};
  Vec3 down{};
  /// How far pressure has moved the skin under the face, beyond a light touch.
  Vec3 dent_mm{};
  double depth_mm = 0;
  ImageWindow window;
};

/// Returns `settings` with the transducer's face at that point and its picture along those two
/// directions, as far as the limits allow.
[[nodiscard]] UltrasoundSettings held_at(const Body& body, UltrasoundSettings settings,
                                         const TablePoint& face, const Vec3& right,
                                         const Vec3& down);

/// Returns `settings` with the rock and tilt that put the point on the beam's centre line, as far
/// as their limits allow.
[[nodiscard]] UltrasoundSettings looking_at(const Body& body, UltrasoundSettings settings,
                                            const TablePoint& point);

}  // namespace ablate
