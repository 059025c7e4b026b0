#pragma once

#include <glm/glm.hpp>

namespace ablate::gpu {

/// A `Stretch` as shaders/common/stretch.glsl reads it.
struct ShaderStretch {
  glm::vec4 shift_mm{0, 0, 0, 1};  ///< With the least share in w.
  glm::vec4 share{0, 0, 0, 1};     ///< Its gradient, and in w its value at the origin.

  [[nodiscard]] static ShaderStretch of(const auto& stretch) {
    return {{stretch.shift_mm, stretch.least_share},
            {stretch.share_per_mm, stretch.share_at_origin}};
  }
  [[nodiscard]] glm::vec3 forward(const glm::vec3& point_mm) const {
    return point_mm + glm::clamp(glm::dot(share, glm::vec4(point_mm, 1)), shift_mm.w, 1.0F) *
                          glm::vec3(shift_mm);
  }
};

}  // namespace ablate::gpu
