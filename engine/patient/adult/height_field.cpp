#include "engine/patient/adult/height_field.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/parallel.hpp"

namespace ablate::adult {
namespace {

constexpr double half_side_mm = 170;
constexpr double step_mm = 4;
constexpr int side = 1 + static_cast<int>(2 * half_side_mm / step_mm);

/// A weighted mean of the points' heights, which holds beyond them, plus a Gaussian at each point
/// that makes up the rest.
class Fit {
 public:
  Fit(const std::vector<Vec3>& points, double width_mm)
      : points_(points), width_mm_(width_mm), weights_(points.size()) {
    // Gauss-Seidel sweeps. The slack keeps close points from making waves.
    constexpr double slack = 0.02;
    for (int sweep = 0; sweep < 60; ++sweep) {
      for (std::size_t index = 0; index < points_.size(); ++index) {
        weights_[index] +=
            (points_[index].z - at(points_[index]) - slack * weights_[index]) / (1 + slack);
      }
    }
  }

  [[nodiscard]] double at(const glm::dvec2& place) const {
    glm::dvec2 mean{};
    double rest = 0;
    for (std::size_t index = 0; index < points_.size(); ++index) {
      const glm::dvec2 off = (place - glm::dvec2(points_[index])) / width_mm_;
      const double squared = glm::dot(off, off);
      mean += glm::dvec2(points_[index].z, 1) / ((1 + squared) * (1 + squared) * (1 + squared));
      if (squared < 16) rest += weights_[index] * std::exp(-squared);
    }
    return mean.x / mean.y + rest;
  }

 private:
  const std::vector<Vec3>& points_;
  double width_mm_;
  std::vector<double> weights_;
};

}  // namespace

HeightField::HeightField(const std::vector<Vec3>& points_mm, double width_mm)
    : entries_(std::size_t{side} * side) {
  const Fit fit(points_mm, width_mm);
  for_each_index(entries_.size(), [&](std::size_t index) {
    entries_[index].x =
        fit.at(step_mm * glm::dvec2(glm::ivec2(index % side, index / side)) - half_side_mm);
  });
  const auto height_at = [&](const glm::ivec2& at) {
    const glm::ivec2 within = glm::clamp(at, 0, side - 1);
    return entries_[within.y * side + within.x].x;
  };
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    const glm::ivec2 at(index % side, index / side);
    const auto rise = [&](const glm::ivec2& step) {
      return height_at(at + step) - height_at(at - step);
    };
    entries_[index].y = 4 * step_mm / glm::length(Vec3(rise({2, 0}), rise({0, 2}), 4 * step_mm));
  }
}

glm::dvec2 HeightField::entry(const Vec3& point) const {
  const glm::dvec2 at =
      glm::clamp((glm::dvec2(point) + half_side_mm) / step_mm, 0.0, side - 1.000001);
  const glm::ivec2 low(at);
  const glm::dvec2 share = at - glm::dvec2(low);
  const glm::dvec2* first = &entries_[low.y * side + low.x];
  return glm::mix(glm::mix(first[0], first[1], share.x),
                  glm::mix(first[side], first[side + 1], share.x), share.y);
}

}  // namespace ablate::adult
