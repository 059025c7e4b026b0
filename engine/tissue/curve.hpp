#pragma once

#include <vector>

namespace ablate {

/// A table that is linear between its points and flat beyond its ends.
class Curve {
 public:
  struct Point {
    double x = 0;
    double y = 0;
  };

  explicit Curve(double constant = 0) : points_{{0, constant}} {}
  /// Requires at least one point, in ascending order of x.
  explicit Curve(std::vector<Point> points);

  [[nodiscard]] double operator()(double x) const;

 private:
  std::vector<Point> points_;
};

}  // namespace ablate
