#include "engine/anatomy/radial_shape.hpp"

#include <algorithm>

namespace ablate {
namespace {

constexpr double row_mm = 2;
constexpr int period = RadialGrid::columns - 1;
constexpr float no_hollow_mm = -1000;

Box bounds_of(const RadialGrid& grid, const std::vector<float>& radii_mm) {
  Box box;
  for (std::size_t column = 0; column < RadialGrid::columns; ++column) {
    float widest_mm = 0;
    for (std::size_t index = column; index < radii_mm.size(); index += RadialGrid::columns)
      widest_mm = std::max(widest_mm, radii_mm[index]);
    box.include(grid.point(grid.place(column), widest_mm + 1));
  }
  box.high.z = grid.place(radii_mm.size() - 1).z;
  return box;
}

}  // namespace

RadialGrid::RadialGrid(const glm::dvec2& axis_mm, double low_mm, double high_mm)
    : axis_mm_(axis_mm),
      low_mm_(low_mm),
      rows_(1 + static_cast<int>((high_mm - low_mm) / row_mm)) {}

// The columns are evenly spaced along the diamond |x| + |y| = 1, which spares `cell` an arc
// tangent.
RadialGrid::Place RadialGrid::place(std::size_t index) const {
  const std::size_t row = index / columns;
  const double round = 4.0 * static_cast<double>(index % columns) / period - 2;
  const double y = std::abs(round) - 1;
  const glm::dvec2 outward = glm::normalize(glm::dvec2(std::copysign(1 - std::abs(y), round), y));
  return {glm::degrees(std::atan2(outward.x, -outward.y)),
          low_mm_ + row_mm * static_cast<double>(row), outward};
}

RadialGrid::Cell RadialGrid::cell(const Vec3& point_mm) const {
  const glm::dvec2 off = glm::dvec2(point_mm) - axis_mm_;
  const double round = std::copysign(1 + off.y / (std::abs(off.x) + std::abs(off.y) + 1e-9), off.x);
  const glm::dvec2 at =
      glm::clamp(glm::dvec2(period * (round + 2) / 4, (point_mm.z - low_mm_) / row_mm),
                 glm::dvec2(0), glm::dvec2(period, rows_ - 1) - 1e-6);
  const glm::ivec2 low(at);
  return {std::size_t{columns} * low.y + low.x, at - glm::dvec2(low), glm::length(off)};
}

std::size_t RadialGrid::beside(std::size_t index, int right, int up) const {
  const int row = std::clamp(static_cast<int>(index / columns) + up, 0, rows_ - 1);
  return std::size_t{columns} * row + (static_cast<int>(index % columns) + right + period) % period;
}

std::vector<float> RadialGrid::blurred(std::vector<float> values, int passes) const {
  std::vector<float> round(values.size());
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t first = 0; first < values.size(); first += columns) {
      const float* row = &values[first];
      for (int at = 1; at < period; ++at)
        round[first + at] = (row[at - 1] + 2 * row[at] + row[at + 1]) / 4;
      round[first] = round[first + period] = (row[period - 1] + 2 * row[0] + row[1]) / 4;
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::size_t below = index < columns ? index : index - columns;
      const std::size_t above = index + columns < values.size() ? index + columns : index;
      values[index] = (round[below] + 2 * round[index] + round[above]) / 4;
    }
  }
  return values;
}

RadialShape::RadialShape(const RadialGrid& grid, const std::vector<float>& outer_mm,
                         const std::vector<float>& inner_mm)
    : Shape(bounds_of(grid, outer_mm)), grid_(grid), entries_(grid.count()) {
  // The slope is taken over about 20 mm, so that a dimple does not distort the level beneath it.
  constexpr int reach = 5;
  std::vector<double> turns(RadialGrid::columns);
  for (std::size_t column = 0; column < turns.size(); ++column) {
    turns[column] = glm::distance(grid.place(grid.beside(column, -reach, 0)).outward,
                                  grid.place(grid.beside(column, reach, 0)).outward);
  }
  for_each_index(entries_.size(), [&](std::size_t index) {
    const auto rise = [&](int right, int up) {
      return outer_mm[grid.beside(index, right, up)] - outer_mm[grid.beside(index, -right, -up)];
    };
    const Vec3 normal(1, rise(reach, 0) / (outer_mm[index] * turns[index % turns.size()]),
                      rise(0, reach) / (2 * reach * row_mm));
    entries_[index] = {outer_mm[index], inner_mm.empty() ? no_hollow_mm : inner_mm[index],
                       1 / glm::length(normal)};
  });
}

glm::vec3 RadialShape::entry(const RadialGrid::Cell& cell) const {
  const glm::vec3* below = &entries_[cell.first];
  const glm::vec3* above = below + RadialGrid::columns;
  return glm::mix(glm::mix(below[0], below[1], cell.share.x),
                  glm::mix(above[0], above[1], cell.share.x), cell.share.y);
}

double RadialShape::level(const Vec3& point_mm) const {
  const RadialGrid::Cell cell = grid_.cell(point_mm);
  const Vec3 found = entry(cell);
  return found.z * std::min(found.x - cell.radius_mm, cell.radius_mm - found.y);
}

Vec3 RadialShape::point(double degrees, double z, double outside_mm) const {
  const RadialGrid::Place place{
      degrees, z, {std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees))}};
  const Vec3 found = entry(grid_.cell(grid_.point(place, 1)));
  return grid_.point(place, found.x + outside_mm / found.z);
}

}  // namespace ablate
