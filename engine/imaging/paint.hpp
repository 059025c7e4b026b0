#pragma once

#include <functional>
#include <glm/vec4.hpp>
#include <span>

#include "engine/anatomy/shape.hpp"

namespace ablate {

/// A solid, and the values that an image has in it.
struct Layer {
  static constexpr double wall_mm = 1.2;

  SharedShape shape;
  glm::vec4 value{};
  std::optional<glm::vec4> wall;  ///< The values in a shell of `wall_mm` just outside the solid.
};

/// What is known of the shapes' levels near their surfaces.
enum class Levels : std::uint8_t {
  any_slope,
  distances,  ///< They are about the depth in millimetres, which makes painting quicker.
};

/// Paints the coats in order over `background`, blending in voxels that a surface crosses, and
/// calls `store(index, value)` for each voxel on any thread. The grid's axes must be orthogonal. No
/// shape's level may much overstate the distance to its surface.
void paint(const VoxelGrid& grid, const glm::vec4& background, std::span<const Layer> coats,
           Levels levels, const std::function<void(std::size_t, const glm::vec4&)>& store);

}  // namespace ablate
