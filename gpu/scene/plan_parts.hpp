#pragma once

#include "gpu/render/frame.hpp"

namespace ablate::gpu {

/// Returns a translucent needle for each planned one, from outside its entry to its tip, and a
/// green spot on each safe entry.
[[nodiscard]] std::vector<Draw> plan_draws(const std::vector<Rod>& needles,
                                           const std::vector<Vec3>& entries_mm);

}  // namespace ablate::gpu
