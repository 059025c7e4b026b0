#pragma once

#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// The organs' displacement by breathing at one instant: a translation from the rest frame to the
/// table frame. The default is the identity, which holds at end-expiration, and always for the body
/// wall.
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
  /// Returns a box in the table frame that encloses a box in the rest frame.
  [[nodiscard]] Box bounds_on_table(const Box& at_rest) const {
    return {at_rest.low + shift_mm_, at_rest.high + shift_mm_};
  }
  /// Converts a line of sight from the table frame to the rest frame.
  [[nodiscard]] Ray ray_at_rest(const Ray& on_table) const {
    return {on_table.origin - shift_mm_, on_table.direction};
  }

  /// Returns how far the dome of the liver is from its rest position.
  [[nodiscard]] double excursion_mm() const { return glm::length(shift_mm_); }
  /// Returns the map in the form that the shaders apply.
  [[nodiscard]] const Vec3& shader_shift_mm() const { return shift_mm_; }

  bool operator==(const Motion&) const = default;

  friend void describe(auto& visit, Motion& motion) {
    visit("shift_mm", motion.shift_mm_, Range{-100, 100});
  }

 private:
  Vec3 shift_mm_{};
};

}  // namespace ablate
