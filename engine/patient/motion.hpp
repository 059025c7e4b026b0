#pragma once

#include "engine/base/description.hpp"
#include "engine/base/frames.hpp"

namespace ablate {

/// A displacement along one direction, whose size changes linearly across a slab:
/// u(p) = shift clamp(share_at_origin + share_per_mm . p, least_share, 1).
/// shaders/common/stretch.glsl is its twin.
struct Stretch {
  Vec3 shift_mm{};
  Vec3 share_per_mm{};
  double share_at_origin = 1;
  double least_share = 1;

  [[nodiscard]] Vec3 forward(const Vec3& point_mm) const {
    return point_mm + limited(share_at_origin + glm::dot(share_per_mm, point_mm)) * shift_mm;
  }
  /// Returns the displacement of the tissue that has arrived at that point.
  [[nodiscard]] Vec3 arrived_by(const Vec3& point_mm) const {
    return limited((share_at_origin + glm::dot(share_per_mm, point_mm)) / swelling()) * shift_mm;
  }
  [[nodiscard]] Vec3 back(const Vec3& point_mm) const { return point_mm - arrived_by(point_mm); }
  /// Returns the normal that a plane within the slab has once it is displaced.
  [[nodiscard]] Vec3 normal(const Vec3& before) const {
    return glm::normalize(before - glm::dot(shift_mm, before) / swelling() * share_per_mm);
  }

  bool operator==(const Stretch&) const = default;

 private:
  [[nodiscard]] double limited(double share) const { return glm::clamp(share, least_share, 1.0); }
  [[nodiscard]] double swelling() const { return 1 + glm::dot(share_per_mm, shift_mm); }
};

/// The displacement by breathing at one instant: a map from the rest frame to the table frame. The
/// default is the identity, which holds at end-expiration, and always for the skin.
class Motion {
 public:
  Motion() = default;
  explicit Motion(const Vec3& shift_mm) : organs_{shift_mm} {}
  Motion(const Stretch& organs, const Stretch& ribs) : organs_(organs), ribs_(ribs) {}

  [[nodiscard]] TablePoint to_table(const RestPoint& point) const {
    return TablePoint(organs_.forward(point.mm));
  }
  [[nodiscard]] RestPoint to_rest(const TablePoint& point) const {
    return RestPoint(organs_.back(point.mm));
  }
  /// Returns the translation that agrees with this map at that point.
  [[nodiscard]] Motion around(const TablePoint& point) const {
    return Motion(organs_.arrived_by(point.mm));
  }
  /// Returns a box in the table frame that encloses a box in the rest frame.
  [[nodiscard]] Box bounds_on_table(const Box& at_rest) const {
    const Vec3 least_mm = organs_.least_share * organs_.shift_mm;
    return {at_rest.low + glm::min(least_mm, organs_.shift_mm),
            at_rest.high + glm::max(least_mm, organs_.shift_mm)};
  }
  /// Converts a line of sight from the table frame to the rest frame. It is exact where the line
  /// passes `near_mm`.
  [[nodiscard]] Ray ray_at_rest(const Ray& on_table, const Vec3& near_mm) const {
    const Vec3 nearest_mm = on_table.at(glm::dot(near_mm - on_table.origin, on_table.direction));
    return {on_table.origin - organs_.arrived_by(nearest_mm), on_table.direction};
  }

  /// Returns how far the dome of the liver is from its rest position.
  [[nodiscard]] double excursion_mm() const { return glm::length(organs_.shift_mm); }
  [[nodiscard]] bool is_translation() const { return organs_.least_share == 1; }
  [[nodiscard]] const Stretch& organs() const { return organs_; }
  /// The ribs and their vessels slide beneath the skin.
  [[nodiscard]] const Stretch& ribs() const { return ribs_; }

  bool operator==(const Motion&) const = default;

  /// Only translations are stored.
  friend void describe(auto& visit, Motion& motion) {
    visit("shift_mm", motion.organs_.shift_mm, Range{-100, 100});
  }

 private:
  Stretch organs_;
  Stretch ribs_;
};

}  // namespace ablate
