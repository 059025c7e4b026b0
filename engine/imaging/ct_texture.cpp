#include "engine/imaging/ct_texture.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// Air and bone have echoes of their own, so they count here only as far as fat and contrast do.
constexpr double lowest_hu = -150;
constexpr double highest_hu = 300;

struct Parenchyma {
  float median_hu = 0;
  float noise_hu = 1;  ///< A robust standard deviation.
};

Parenchyma parenchyma_of(const Shape& liver, const Voxels<float>& hu) {
  std::vector<float> values;
  for (std::size_t index = 0; index < hu.values.size(); index += 37) {
    if (liver.contains(hu.grid.position_mm(hu.grid.place(index))))
      values.push_back(hu.values[index]);
  }
  if (values.empty()) return {};
  std::ranges::sort(values);
  const std::size_t quarter = values.size() / 4;
  return {values[2 * quarter], std::max((values[3 * quarter] - values[quarter]) / 1.35F, 1.0F)};
}

}  // namespace

std::vector<float> ct_texture(const Anatomy& anatomy, const VoxelGrid& grid) {
  const Voxels<float> hu = blurred(sample_voxels<float>(grid, [&](const Vec3& point) {
    return std::clamp(hu_at(*anatomy.ct, point).value_or(lowest_hu), lowest_hu, highest_hu);
  }));
  const Parenchyma liver = parenchyma_of(*anatomy.organ, hu);
  const glm::vec3 spacing = grid.spacing_mm();
  std::vector<float> factors(grid.count(), 1);
  for_each_index(grid.count(), [&](std::size_t index) {
    const glm::ivec3 at = grid.place(index);
    const float here = hu.values[index];
    if (here <= lowest_hu || !grid.contains(at + 1) || !grid.contains(at - 1)) return;
    glm::vec3 slope{};
    for (int axis = 0; axis < 3; ++axis) {
      glm::ivec3 step(0);
      step[axis] = 1;
      slope[axis] = (hu.values[grid.index(at + step)] - hu.values[grid.index(at - step)]) /
                    (2 * spacing[axis]);
    }
    const float floor = 2 + 0.4F * liver.noise_hu;
    float factor = 1 + 0.8F * glm::smoothstep(floor, floor + 14, glm::length(slope));
    if (anatomy.organ->contains(grid.position_mm(at))) {
      const float excess = here - liver.median_hu;
      const float clear = 20 + 2 * liver.noise_hu;
      const bool is_fluid =
          here > -10 && here < 18 && -excess > clear && glm::length(slope) < floor;
      const float lumen = is_fluid ? 1 : glm::smoothstep(clear, clear + 20, excess);
      factor *= glm::mix(std::clamp(1 - excess / 120, 0.8F, 1.2F), 0.2F, lumen);
    }
    factors[index] = factor;
  });
  return factors;
}

}  // namespace ablate
