#pragma once

#include <functional>

#include "engine/anatomy/shape.hpp"

namespace ablate {

using LevelFunction = std::function<double(const Vec3&)>;

/// Samples levels on a grid, finely only near their surfaces. No level may much overstate the
/// distance to its surface.
class LevelGrid {
 public:
  LevelGrid(const Box& box, double spacing_mm);

  /// Adds a solid that lies within `bounds`.
  void add(const Box& bounds, const LevelFunction& level);
  [[nodiscard]] SharedShape shape() &&;

 private:
  Voxels<float> levels_;
};

/// Like `sample_shape`, but quicker for a level that is about a distance.
[[nodiscard]] SharedShape sample_solid(const Box& bounds, double spacing_mm,
                                       const LevelFunction& level);

/// Returns the part of a shape that lies that far below its surface.
[[nodiscard]] SharedShape inset(const SharedShape& shape, double depth_mm);

/// Returns a shape that is made when its level is first asked for, on whichever thread.
[[nodiscard]] SharedShape deferred_shape(const Box& bounds, std::function<SharedShape()> make);

}  // namespace ablate
