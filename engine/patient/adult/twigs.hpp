#pragma once

#include "engine/anatomy/level_grid.hpp"
#include "engine/base/random.hpp"

namespace ablate::adult {

/// Returns vessels that only a CT shows: a tree from `root` to that many points where `space` is
/// not negative. Each branch heads for the middle of its points, which are then halved between two
/// more (Tawhai 2000). It is grown when it is first painted.
[[nodiscard]] SharedShape twigs_in(const Box& bounds, const LevelFunction& space, const Vec3& root,
                                   int count, double twig_mm, Random random);

}  // namespace ablate::adult
