#pragma once

#include <cmath>
#include <cstdint>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>
#include <vector>

#include "engine/base/geometry.hpp"
#include "engine/base/parallel.hpp"

namespace ablate {

/// Maps voxel indices to positions. Any affine map is allowed: oblique, mirrored or sheared.
struct VoxelGrid {
  glm::ivec3 size{0};
  Vec3 origin_mm{};       ///< The centre of the first voxel.
  glm::dmat3 axes_mm{1};  ///< Column k is one step along index k.

  /// Returns an axis-aligned grid with a spacing of about `spacing_mm` that fills `box` exactly.
  [[nodiscard]] static VoxelGrid filling(const Box& box, double spacing_mm);
  /// As above, but coarsens the spacing to give at most about `max_voxels` voxels.
  [[nodiscard]] static VoxelGrid filling(const Box& box, double spacing_mm, double max_voxels);

  [[nodiscard]] std::size_t count() const { return std::size_t(size.x) * size.y * size.z; }
  [[nodiscard]] std::size_t index(const glm::ivec3& at) const {
    return at.x + size.x * (at.y + std::size_t(size.y) * at.z);
  }
  [[nodiscard]] glm::ivec3 place(std::size_t index) const {
    return {index % size.x, index / size.x % size.y, index / size.x / size.y};
  }
  [[nodiscard]] bool contains(const glm::ivec3& at) const {
    return glm::clamp(at, glm::ivec3(0), size - 1) == at;
  }
  [[nodiscard]] Vec3 position_mm(const Vec3& at) const { return origin_mm + axes_mm * at; }
  [[nodiscard]] Vec3 spacing_mm() const {
    return {glm::length(axes_mm[0]), glm::length(axes_mm[1]), glm::length(axes_mm[2])};
  }
  [[nodiscard]] double voxel_mm3() const { return std::abs(glm::determinant(axes_mm)); }
  /// Returns the box around the outermost voxels' outer faces.
  [[nodiscard]] Box bounds() const;
};

/// An image, with x running fastest.
template <class T>
struct Voxels {
  VoxelGrid grid;
  std::vector<T> values;
};

/// One for inside, zero for outside.
using Mask = Voxels<std::uint8_t>;

/// A patient's CT in Hounsfield units, on an axis-aligned grid.
using CtImage = Voxels<std::int16_t>;

/// Interpolates at `at`, which is in voxel indices. Returns nullopt outside the grid.
template <class ValueOf>
[[nodiscard]] std::optional<double> trilinear(const VoxelGrid& grid, const Vec3& at,
                                              const ValueOf& value_of) {
  if (smallest(at) < -0.5 || largest(at - Vec3(grid.size)) > -0.5) return std::nullopt;
  const Vec3 low = glm::floor(at);
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3 voxel = low + Vec3(corner & 1, corner >> 1 & 1, corner >> 2);
    const Vec3 weight = 1.0 - glm::abs(voxel - at);
    sum += weight.x * weight.y * weight.z *
           value_of(grid.index(glm::clamp(glm::ivec3(voxel), {}, grid.size - 1)));
  }
  return sum;
}

[[nodiscard]] std::optional<double> hu_at(const CtImage& scan, const Vec3& point_mm);

/// Evaluates `value_at(position_mm)` at every voxel's centre, in parallel.
template <class T, class Function>
[[nodiscard]] Voxels<T> sample_voxels(const VoxelGrid& grid, const Function& value_at) {
  Voxels<T> image{grid, std::vector<T>(grid.count())};
  for_each_index(grid.count(), [&](std::size_t index) {
    image.values[index] = value_at(grid.position_mm(grid.place(index)));
  });
  return image;
}

/// Smooths an image by the kernel (1 2 1) / 4 along each axis, repeating the outermost voxels.
[[nodiscard]] Voxels<float> blurred(Voxels<float> image);

/// Returns the voxel indices of each 26-connected component, largest first.
[[nodiscard]] std::vector<std::vector<std::size_t>> connected_components(const Mask& mask);

/// Returns a mask of those voxels, on the smallest part of `grid` that contains them.
[[nodiscard]] Mask cropped_mask(const VoxelGrid& grid, const std::vector<std::size_t>& indices);

}  // namespace ablate
