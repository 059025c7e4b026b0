#pragma once

#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// Where the breath has the organs at one moment: the map between the rest frame and the table. It
/// is a rigid shift. The default is the identity, which holds at the end of a breath out, and at
/// all times for the body wall.
class Motion {
 public:
  Motion() = default;
  explicit Motion(const Vec3& shift_mm) : shift_mm_(shift_mm) {}

  [[nodiscard]] TablePoint to_table(const RestPoint& point) const {
    return TablePoint(point.mm + shift_mm_);
  }
  [[nodiscard]] RestPoint to_rest(const TablePoint& point) const {
    return RestPoint(point.mm - shift_mm_);
  }
  /// Returns a box on the table that holds all of a box at rest.
  [[nodiscard]] Box bounds_on_table(const Box& at_rest) const {
    return {at_rest.low + shift_mm_, at_rest.high + shift_mm_};
  }
  /// Returns the line among the organs that a line of sight on the table passes through.
  [[nodiscard]] Ray ray_at_rest(const Ray& on_table) const {
    return {on_table.origin - shift_mm_, on_table.direction};
  }

  /// How far the dome of the liver is from its place at rest.
  [[nodiscard]] double excursion_mm() const { return glm::length(shift_mm_); }
  /// The map in the form that the shaders apply.
  [[nodiscard]] const Vec3& shader_shift_mm() const { return shift_mm_; }

  bool operator==(const Motion&) const = default;

  friend void describe(auto& visit, Motion& motion) {
    visit("shift_mm", motion.shift_mm_, Range{-100, 100});
  }

 private:
  Vec3 shift_mm_{};
};

}  // namespace ablate
