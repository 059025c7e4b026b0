#include "engine/base/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace ablate {

Vec3 around(const Vec3& axis, double angle) {
  const Vec3 first = perpendicular(axis);
  return std::cos(angle) * first + std::sin(angle) * glm::cross(axis, first);
}

Vec3 spread_direction(int index, int count) {
  const double z = 1 - (2 * index + 1.0) / count;
  const double turn = 2 * std::numbers::pi * std::numbers::phi * index;
  return {std::sqrt(1 - z * z) * glm::dvec2(std::cos(turn), std::sin(turn)), z};
}

int main_axis(const Vec3& direction) {
  const Vec3 size = glm::abs(direction);
  if (size.z >= size.x && size.z >= size.y) return 2;
  return size.y >= size.x ? 1 : 0;
}

Vec3 mean_of(std::span<const Vec3> points) {
  return std::accumulate(points.begin(), points.end(), Vec3{}) /
         std::max(static_cast<double>(points.size()), 1.0);
}

double solid_angle(const std::array<Vec3, 3>& corners, const Vec3& point) {
  const Vec3 a = glm::normalize(corners[0] - point);
  const Vec3 b = glm::normalize(corners[1] - point);
  const Vec3 c = glm::normalize(corners[2] - point);
  return 2 * std::atan2(glm::dot(a, glm::cross(b, c)),
                        1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
}

Vec3 perpendicular(const Vec3& direction) {
  const bool upright = std::abs(direction.z) > 0.9 * glm::length(direction);
  return glm::normalize(glm::cross(direction, upright ? Vec3(0, 1, 0) : Vec3(0, 0, 1)));
}

std::optional<Chord> Box::chord(const Ray& ray) const {
  Chord inside{0, infinity};
  for (int axis = 0; axis < 3; ++axis) {
    if (ray.direction[axis] == 0) {
      if (ray.origin[axis] < low[axis] || ray.origin[axis] > high[axis]) return std::nullopt;
      continue;
    }
    const double first = (low[axis] - ray.origin[axis]) / ray.direction[axis];
    const double second = (high[axis] - ray.origin[axis]) / ray.direction[axis];
    inside.enter = std::max(inside.enter, std::min(first, second));
    inside.leave = std::min(inside.leave, std::max(first, second));
  }
  if (inside.enter > inside.leave) return std::nullopt;
  return inside;
}

Vec3 Rod::nearest_on_axis(const Vec3& point) const {
  const Vec3 axis = to - from;
  const double length_squared = glm::dot(axis, axis);
  if (length_squared == 0) return from;
  return from + axis * std::clamp(glm::dot(point - from, axis) / length_squared, 0.0, 1.0);
}

double Rod::gap(const Rod& other) const {
  // The nearest pair has an end of one axis in it, or else is where the two lines come closest.
  double nearest = std::min({distance(other.from) - other.radius, distance(other.to) - other.radius,
                             other.distance(from) - radius, other.distance(to) - radius});
  const Vec3 normal = glm::cross(to - from, other.to - other.from);
  if (const double area = glm::dot(normal, normal); area > 0) {
    const double along =
        glm::dot(glm::cross(other.from - from, other.to - other.from), normal) / area;
    nearest =
        std::min(nearest, other.distance(glm::mix(from, to, std::clamp(along, 0.0, 1.0))) - radius);
  }
  return nearest;
}

std::optional<Chord> Rod::chord(const Vec3& a, const Vec3& b) const {
  if (distance(a) > glm::distance(a, b)) return std::nullopt;
  if (Rod{a, b, radius}.distance(0.5 * (from + to)) > 0.5 * glm::distance(from, to) + 1e-9) {
    return std::nullopt;
  }
  const auto distance_at = [&](double t) { return distance(glm::mix(a, b, t)); };
  const auto is_inside = [&](double t) { return distance_at(t) <= 0; };

  // The distance to a convex body is convex along a line: a ternary search finds the deepest point.
  Chord around{0, 1};
  for (int step = 0; step < 40; ++step) {
    const double third = (around.leave - around.enter) / 3;
    if (distance_at(around.enter + third) < distance_at(around.leave - third)) {
      around.leave -= third;
    } else {
      around.enter += third;
    }
  }
  double deepest = around.enter;
  if (is_inside(0)) deepest = 0;
  if (is_inside(1)) deepest = 1;
  if (!is_inside(deepest)) return std::nullopt;
  return Chord{is_inside(0) ? 0 : find_crossing(0, deepest, is_inside),
               is_inside(1) ? 1 : find_crossing(1, deepest, is_inside)};
}

}  // namespace ablate
