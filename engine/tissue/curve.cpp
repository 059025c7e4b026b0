#include "engine/tissue/curve.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ablate {

Curve::Curve(std::vector<Point> points) : points_(std::move(points)) {
  assert(!points_.empty() && std::ranges::is_sorted(points_, {}, &Point::x));
}

double Curve::operator()(double x) const {
  const auto above = std::ranges::upper_bound(points_, x, {}, &Point::x);
  if (above == points_.begin()) return points_.front().y;
  if (above == points_.end()) return points_.back().y;
  const Point& below = *std::prev(above);
  return std::lerp(below.y, above->y, (x - below.x) / (above->x - below.x));
}

}  // namespace ablate
