#include "engine/anatomy/shape.hpp"

#include <algorithm>

namespace ablate {
namespace {

Box bounds_of_inside(const Voxels<float>& levels) {
  Box box;
  for (std::size_t index = 0; index < levels.values.size(); ++index) {
    if (levels.values[index] >= 0) box.include(levels.grid.position_mm(levels.grid.place(index)));
  }
  return box.grown(glm::length(levels.grid.spacing_mm()));
}

}  // namespace

Vec3 Shape::normal(const Vec3& point_mm, double step_mm) const {
  Vec3 descent{};
  for (int axis = 0; axis < 3; ++axis) {
    Vec3 step{};
    step[axis] = step_mm;
    descent[axis] = level(point_mm - step) - level(point_mm + step);
  }
  return descent == Vec3{} ? descent : glm::normalize(descent);
}

double volume_within(const Shape& shape, const Box& limits) {
  const Box box = shape.bounds().clipped(limits);
  if (box.empty()) return 0;
  const Mask inside =
      sample_voxels<std::uint8_t>(VoxelGrid::filling(box, largest(box.size()) / 100),
                                  [&](const Vec3& point) { return shape.contains(point); });
  return static_cast<double>(std::ranges::count(inside.values, 1)) * inside.grid.voxel_mm3();
}

SampledShape::SampledShape(Voxels<float> levels)
    : Shape(bounds_of_inside(levels)),
      levels_(std::move(levels)),
      to_index_(glm::inverse(levels_.grid.axes_mm)) {}

double SampledShape::level(const Vec3& point_mm) const {
  const VoxelGrid& grid = levels_.grid;
  const Vec3 at =
      glm::clamp(to_index_ * (point_mm - grid.origin_mm), Vec3(0), Vec3(grid.size) - 1.000001);
  const glm::ivec3 low(at);
  const glm::vec3 t(at - Vec3(low));
  const std::size_t row = grid.size.x;
  const std::size_t slice = row * grid.size.y;
  const auto along_x = [&](const float* first) { return glm::mix(first[0], first[1], t.x); };
  const auto along_y = [&](const float* first) {
    return glm::mix(along_x(first), along_x(first + row), t.y);
  };
  const float* first = &levels_.values[grid.index(low)];
  return glm::mix(along_y(first), along_y(first + slice), t.z);
}

}  // namespace ablate
