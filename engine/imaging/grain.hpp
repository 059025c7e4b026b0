#pragma once

#include <glm/mat3x3.hpp>

#include "engine/base/random.hpp"

namespace ablate {

/// Returns `smooth_noise` on a lattice that is turned, so that it shows in no slice.
[[nodiscard]] inline double grain(const Vec3& point, std::uint64_t seed) {
  const glm::dmat3 turn(0.80, 0.48, -0.36, -0.36, 0.864, 0.352, 0.48, -0.152, 0.864);
  return smooth_noise(turn * point, seed);
}

}  // namespace ablate
