#include "engine/anatomy/level_grid.hpp"

#include <algorithm>
#include <future>
#include <mutex>

namespace ablate {
namespace {

constexpr int block_size = 4;
/// Levels are sampled down to this depth, for the walls and linings that are inset from them.
constexpr double sampled_depth_mm = 4;
constexpr double padding_mm = 6;
constexpr float far_outside_mm = -30;

/// The levels at the corners of the blocks in a part of a grid.
class Corners {
 public:
  Corners(const VoxelGrid& grid, const glm::ivec3& first, const glm::ivec3& blocks,
          const LevelFunction& level)
      : levels_(sample_voxels<float>(
            {blocks + 1, grid.position_mm(first), grid.axes_mm * double{block_size}}, level)) {}

  [[nodiscard]] std::array<float, 8> of(const glm::ivec3& block) const {
    std::array<float, 8> corners{};
    for (int corner = 0; corner < 8; ++corner) {
      const glm::ivec3 at = block + glm::ivec3(corner & 1, corner >> 1 & 1, corner >> 2);
      corners.at(corner) = levels_.values[levels_.grid.index(at)];
    }
    return corners;
  }

 private:
  Voxels<float> levels_;
};

float interpolated(const std::array<float, 8>& corners, const glm::vec3& share) {
  const glm::vec4 edges =
      glm::mix(glm::vec4(corners[0], corners[1], corners[2], corners[3]),
               glm::vec4(corners[4], corners[5], corners[6], corners[7]), share.z);
  return glm::mix(glm::mix(edges.x, edges.y, share.x), glm::mix(edges.z, edges.w, share.x),
                  share.y);
}

}  // namespace

LevelGrid::LevelGrid(const Box& box, double spacing_mm)
    : levels_{VoxelGrid::filling(box.grown(padding_mm), spacing_mm), {}} {
  levels_.values.assign(levels_.grid.count(), far_outside_mm);
}

void LevelGrid::add(const Box& bounds, const LevelFunction& level) {
  const VoxelGrid& grid = levels_.grid;
  const auto voxel_at = [&](const Vec3& point) {
    return glm::clamp(glm::ivec3((point - grid.origin_mm) / grid.spacing_mm()), {}, grid.size - 1);
  };
  const glm::ivec3 first = voxel_at(bounds.low - padding_mm);
  const glm::ivec3 size = voxel_at(bounds.high + padding_mm) - first + 1;
  const VoxelGrid blocks{(size + block_size - 1) / block_size};
  const Corners all_corners(grid, first, blocks.size, level);
  // Every point of a block is within this of one of its corners.
  const double reach_mm = 0.5 * block_size * glm::length(grid.spacing_mm());
  const auto fill_block = [&](std::size_t number) {
    const glm::ivec3 block = blocks.place(number);
    const std::array<float, 8> corners = all_corners.of(block);
    const auto [lowest, highest] = std::ranges::minmax(corners);
    const bool is_near = highest > -reach_mm && lowest < std::max(reach_mm, sampled_depth_mm + 2);
    const glm::ivec3 count = glm::min(size - block_size * block, block_size);
    for (int row = 0; row < count.y * count.z; ++row) {
      for (glm::ivec3 at(0, row % count.y, row / count.y); at.x < count.x; ++at.x) {
        const glm::ivec3 voxel = first + block_size * block + at;
        float& value = levels_.values[grid.index(voxel)];
        value = std::max(value, is_near ? static_cast<float>(level(grid.position_mm(voxel)))
                                        : interpolated(corners, glm::vec3(at) / float{block_size}));
      }
    }
  };
  for_each_index(blocks.count(), fill_block, 32);
}

SharedShape LevelGrid::shape() && {
  const Box sampled = levels_.grid.bounds();
  const auto within = std::make_shared<SampledShape>(std::move(levels_));
  return make_shape(within->bounds(), [within, sampled](const Vec3& point) {
    return within->level(point) - (sampled.contains(point) ? 0 : sampled.distance(point));
  });
}

SharedShape sample_solid(const Box& bounds, double spacing_mm, const LevelFunction& level) {
  LevelGrid grid(bounds, spacing_mm);
  grid.add(bounds, level);
  return std::move(grid).shape();
}

SharedShape inset(const SharedShape& shape, double depth_mm) {
  return make_shape(shape->bounds(), [shape, depth_mm](const Vec3& point) {
    return shape->level(point) - depth_mm;
  });
}

SharedShape deferred_shape(const Box& bounds, std::function<SharedShape()> make) {
  struct Deferred {
    std::function<SharedShape()> make;
    std::once_flag once;
    SharedShape shape;
  };
  const auto deferred = std::make_shared<Deferred>();
  deferred->make = std::move(make);
  return make_shape(bounds, [deferred](const Vec3& point) {
    // On a thread of its own: while this one waited in a parallel loop, it could come here again.
    std::call_once(deferred->once,
                   [&] { deferred->shape = std::async(std::launch::async, deferred->make).get(); });
    return deferred->shape->level(point);
  });
}

}  // namespace ablate
