#pragma once

#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <optional>
#include <span>
#include <utility>

namespace ablate {

/// Positions are millimetres in the patient's RAS frame: x right, y anterior, z superior.
using Vec3 = glm::dvec3;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

[[nodiscard]] inline double largest(const Vec3& v) {
  return glm::max(v.x, glm::max(v.y, v.z));
}
[[nodiscard]] inline double smallest(const Vec3& v) {
  return -largest(-v);
}

[[nodiscard]] inline bool is_unit(const Vec3& v) {
  return glm::abs(glm::length(v) - 1) <= 1e-3;
}

/// Returns an arbitrary unit vector perpendicular to `direction`.
[[nodiscard]] Vec3 perpendicular(const Vec3& direction);

/// Returns the unit vector across `axis` that lies at `angle` from `perpendicular(axis)`.
[[nodiscard]] Vec3 around(const Vec3& axis, double angle);

/// Returns one of `count` directions that a Fibonacci lattice spreads evenly over the sphere.
[[nodiscard]] Vec3 spread_direction(int index, int count);

/// Returns the coordinate axis that is nearest to the direction.
[[nodiscard]] int main_axis(const Vec3& direction);

/// Returns the origin if there are no points.
[[nodiscard]] Vec3 mean_of(std::span<const Vec3> points);

/// Returns the signed solid angle of a triangle at a point, after Van Oosterom and Strackee.
[[nodiscard]] double solid_angle(const std::array<Vec3, 3>& corners, const Vec3& point);

/// Returns the part of a vector that is perpendicular to a unit vector.
[[nodiscard]] inline Vec3 lateral(const Vec3& vector, const Vec3& axis) {
  return vector - glm::dot(vector, axis) * axis;
}

struct Ray {
  Vec3 origin{};
  Vec3 direction{};

  [[nodiscard]] Vec3 at(double t) const { return origin + t * direction; }
};

/// The part of a ray or an edge that lies inside a solid, in the ray's parameter.
struct Chord {
  double enter = 0;
  double leave = 0;
};

/// An axis-aligned box, which is empty until it includes a point.
struct Box {
  Vec3 low{infinity};
  Vec3 high{-infinity};

  void include(const Vec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  void include(const Box& box) {
    low = glm::min(low, box.low);
    high = glm::max(high, box.high);
  }
  bool operator==(const Box&) const = default;
  [[nodiscard]] bool empty() const { return smallest(size()) < 0; }
  [[nodiscard]] Vec3 size() const { return high - low; }
  [[nodiscard]] Vec3 centre() const { return 0.5 * (low + high); }
  [[nodiscard]] Box grown(double by) const { return {low - by, high + by}; }
  [[nodiscard]] Box clipped(const Box& to) const {
    return {glm::max(low, to.low), glm::min(high, to.high)};
  }
  [[nodiscard]] bool contains(const Vec3& p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y && p.z >= low.z &&
           p.z <= high.z;
  }
  /// Returns the distance to the box, which is zero inside it.
  [[nodiscard]] double distance(const Vec3& point) const {
    return glm::distance(point, glm::clamp(point, low, high));
  }
  [[nodiscard]] std::optional<Chord> chord(const Ray& ray) const;
};

/// A cylinder with round ends: all points within `radius` of the segment.
struct Rod {
  Vec3 from{};
  Vec3 to{};
  double radius = 0;

  [[nodiscard]] Vec3 nearest_on_axis(const Vec3& point) const;
  /// Returns the signed distance to the surface, which is negative inside.
  [[nodiscard]] double distance(const Vec3& point) const {
    return glm::distance(point, nearest_on_axis(point)) - radius;
  }
  /// Returns the distance between the two surfaces, which is negative if the rods overlap.
  [[nodiscard]] double gap(const Rod& other) const;
  [[nodiscard]] Box bounds() const {
    return Box{glm::min(from, to), glm::max(from, to)}.grown(radius);
  }
  /// Returns the part of the edge from `a` (t = 0) to `b` (t = 1) inside the rod, or nullopt.
  [[nodiscard]] std::optional<Chord> chord(const Vec3& a, const Vec3& b) const;

  bool operator==(const Rod&) const = default;
};

/// Returns the t between `outside` and `inside` at which `is_inside(t)` turns true, by bisection.
template <class Predicate>
[[nodiscard]] double find_crossing(double outside, double inside, const Predicate& is_inside) {
  for (int step = 0; step < 24; ++step) {
    const double middle = 0.5 * (outside + inside);
    if (is_inside(middle)) {
      inside = middle;
    } else {
      outside = middle;
    }
  }
  return 0.5 * (outside + inside);
}

}  // namespace ablate
