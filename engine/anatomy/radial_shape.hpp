#pragma once

#include <glm/vec2.hpp>

#include "engine/anatomy/shape.hpp"

namespace ablate {

/// A table over the directions round a vertical axis, and the heights along it.
class RadialGrid {
 public:
  struct Place {
    double degrees = 0;  ///< From the back round to the right; negative on the left.
    double z = 0;
    glm::dvec2 outward{};
  };
  /// Where a point lies among the table's entries.
  struct Cell {
    std::size_t first = 0;
    glm::vec2 share{};
    double radius_mm = 0;
  };
  static constexpr int columns = 449;  ///< The last repeats the first.

  RadialGrid(const glm::dvec2& axis_mm, double low_mm, double high_mm);

  [[nodiscard]] std::size_t count() const { return std::size_t{columns} * rows_; }
  [[nodiscard]] Place place(std::size_t index) const;
  [[nodiscard]] Vec3 point(const Place& place, double radius_mm) const {
    return {axis_mm_ + radius_mm * place.outward, place.z};
  }
  [[nodiscard]] Cell cell(const Vec3& point_mm) const;
  /// Returns the entry that many columns and rows away, or the nearest that there is.
  [[nodiscard]] std::size_t beside(std::size_t index, int right, int up) const;
  /// Smooths a table by that many passes of the kernel (1 2 1) / 4 both ways.
  [[nodiscard]] std::vector<float> blurred(std::vector<float> values, int passes) const;

 private:
  glm::dvec2 axis_mm_;
  double low_mm_;
  int rows_;
};

/// A column whose surface is given by its radii, less any hollow that is given in the same way.
/// Where the hollow is the wider, there is nothing. It goes on beyond its bounds' top and bottom.
class RadialShape final : public Shape {
 public:
  RadialShape(const RadialGrid& grid, const std::vector<float>& outer_mm,
              const std::vector<float>& inner_mm = {});

  [[nodiscard]] double level(const Vec3& point_mm) const override;
  /// Returns the point that far outside the outer surface, in that direction and at that height.
  [[nodiscard]] Vec3 point(double degrees, double z, double outside_mm = 0) const;

 private:
  [[nodiscard]] glm::vec3 entry(const RadialGrid::Cell& cell) const;

  RadialGrid grid_;
  /// The two radii, and the cosine between the surface's normal and the radius.
  std::vector<glm::vec3> entries_;
};

}  // namespace ablate
