#include "engine/imaging/paint.hpp"

#include <algorithm>

namespace ablate {
namespace {

constexpr int block_size = 6;
/// The maximum gradient of any level, per mm, except far from its surface, where it may jump.
constexpr double max_gradient = 1.3;

/// A block of voxels that are painted together, so that distant surfaces can be skipped.
class Block {
 public:
  Block(const VoxelGrid& whole, const glm::ivec3& first)
      : grid_{glm::min(whole.size - first, block_size), whole.position_mm(first), whole.axes_mm},
        padded_{grid_.size + glm::min(whole.size - 1, 1), grid_.origin_mm, grid_.axes_mm},
        bounds_(grid_.bounds()),
        voxel_mm_(static_cast<float>(glm::length(whole.axes_mm[0]))) {}

  [[nodiscard]] const VoxelGrid& grid() const { return grid_; }
  [[nodiscard]] const glm::vec4& value(std::size_t index) const { return values_[index]; }

  void paint(const glm::vec4& background, std::span<const Layer> coats, Levels levels) {
    // If |level| at the centre exceeds this, neither the surface nor its wall crosses the block.
    const double cutoff_mm = max_gradient / 2 * glm::length(bounds_.size()) + Layer::wall_mm;
    std::vector<const Layer*> crossing;
    values_.fill(background);
    for (std::size_t index = coats.size(); index-- > 0;) {
      const Layer& coat = coats[index];
      if (coat.shape->bounds().grown(Layer::wall_mm).clipped(bounds_).empty()) continue;
      const double level = coat.shape->level(bounds_.centre());
      if (level > cutoff_mm) {
        values_.fill(coat.value);
        break;
      }
      if (level > -cutoff_mm) crossing.push_back(&coat);
    }
    std::for_each(crossing.rbegin(), crossing.rend(), [&](const Layer* coat) {
      levels == Levels::distances ? apply_by_distance(*coat) : apply_coat(*coat);
    });
  }

 private:
  template <class Visit>
  static void for_each_voxel(const VoxelGrid& grid, const Visit& visit) {
    std::size_t index = 0;
    for (glm::ivec3 at(0); at.z < grid.size.z; ++at.z) {
      for (at.y = 0; at.y < grid.size.y; ++at.y) {
        for (at.x = 0; at.x < grid.size.x; ++at.x) visit(index++, at);
      }
    }
  }

  void apply_coat(const Layer& coat) {
    for_each_voxel(padded_, [&](std::size_t index, const glm::ivec3& at) {
      levels_[index] = static_cast<float>(coat.shape->level(padded_.position_mm(at)));
    });
    const std::size_t row = padded_.size.x;
    const std::size_t slice = padded_.size.z > 1 ? row * padded_.size.y : 0;
    const auto max_slope = static_cast<float>(max_gradient) * voxel_mm_;
    for_each_voxel(grid_, [&](std::size_t index, const glm::ivec3& at) {
      const float* here = &levels_[padded_.index(at)];
      const float slope =
          std::min(glm::length(glm::vec3(here[1], here[row], here[slice]) - *here), max_slope);
      // The depth below the surface, in voxels. The slope has a floor, as it vanishes on a ridge.
      const float depth =
          *here / std::max(slope, std::min(0.25F * std::abs(*here), voxel_mm_) + 1e-6F);
      cover(values_[index], coat, depth);
    });
  }

  /// Tests the voxels in cubes of eight, most of which the surface does not cross.
  void apply_by_distance(const Layer& coat) {
    const double crossed_mm = (0.5 + 0.87 * max_gradient) * voxel_mm_;
    for_each_voxel({(grid_.size + 1) / 2}, [&](std::size_t /*index*/, const glm::ivec3& cube) {
      const VoxelGrid part{glm::min(grid_.size - 2 * cube, 2)};
      const double middle =
          coat.shape->level(grid_.position_mm(Vec3(2 * cube) + 0.5 * Vec3(part.size - 1)));
      if (middle < -crossed_mm - (coat.wall ? Layer::wall_mm : 0)) return;
      for_each_voxel(part, [&](std::size_t /*index*/, const glm::ivec3& corner) {
        const glm::ivec3 at = 2 * cube + corner;
        const double level =
            middle > crossed_mm ? middle : coat.shape->level(grid_.position_mm(at));
        cover(values_[grid_.index(at)], coat, static_cast<float>(level) / voxel_mm_);
      });
    });
  }

  /// Blends the coat into a voxel whose centre is that many voxels below its surface.
  void cover(glm::vec4& value, const Layer& coat, float depth) const {
    const float wall = static_cast<float>(Layer::wall_mm) / voxel_mm_;
    if (coat.wall) value = glm::mix(value, *coat.wall, std::clamp(depth + wall + 0.5F, 0.F, 1.F));
    value = glm::mix(value, coat.value, std::clamp(depth + 0.5F, 0.0F, 1.0F));
  }

  VoxelGrid grid_, padded_;
  Box bounds_;
  float voxel_mm_;
  std::array<glm::vec4, std::size_t{block_size} * block_size * block_size> values_{};
  std::array<float, std::size_t{block_size + 1} * (block_size + 1) * (block_size + 1)> levels_{};
};

}  // namespace

void paint(const VoxelGrid& grid, const glm::vec4& background, std::span<const Layer> coats,
           Levels levels, const std::function<void(std::size_t, const glm::vec4&)>& store) {
  const VoxelGrid blocks{(grid.size + block_size - 1) / block_size};
  const auto paint_block = [&](std::size_t number) {
    const glm::ivec3 first = block_size * blocks.place(number);
    Block block(grid, first);
    block.paint(background, coats, levels);
    std::size_t index = 0;
    const glm::ivec3 size = block.grid().size;
    for (int row = 0; row < size.y * size.z; ++row) {
      const std::size_t start = grid.index(first + glm::ivec3(0, row % size.y, row / size.y));
      for (int x = 0; x < size.x; ++x) store(start + x, block.value(index++));
    }
  };
  for_each_index(blocks.count(), paint_block, 32);
}

}  // namespace ablate
