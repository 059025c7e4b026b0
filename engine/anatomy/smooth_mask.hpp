#pragma once

#include <memory>

#include "engine/anatomy/shape.hpp"

namespace ablate {

/// Returns a smooth shape for a mask, which must not be empty. The mask is blurred as far as the
/// structure's thickness allows, and thresholded at the level that preserves its volume.
[[nodiscard]] std::shared_ptr<const Shape> smooth_mask(const Mask& mask);

}  // namespace ablate
