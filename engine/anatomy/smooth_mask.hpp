#pragma once

#include <memory>

#include "engine/anatomy/shape.hpp"

namespace ablate {

/// A mask without its staircase: blurred as far as the structure's own thickness allows, and cut at
/// the level that gives back its volume. The mask must not be empty.
[[nodiscard]] std::shared_ptr<const Shape> smooth_mask(const Mask& mask);

}  // namespace ablate
