#pragma once

#include <glm/glm.hpp>

#include "gpu/core/shader_stretch.hpp"

namespace ablate::gpu {

/// How a surface answers light.
struct Finish {
  float roughness = 1;
  float reflectance = 0;  ///< Of a non-metal, face on. Water has 0.02 and plastic 0.04.
  float metalness = 0;
  float scattering = 0;  ///< How far light creeps round the surface, beneath it.
};

namespace finish {

inline constexpr Finish cloth{.roughness = 0.9F, .reflectance = 0.01F, .scattering = 0.1F};
inline constexpr Finish skin{.roughness = 0.55F, .reflectance = 0.028F, .scattering = 0.45F};
inline constexpr Finish capsule{.roughness = 0.32F, .reflectance = 0.022F, .scattering = 0.3F};
inline constexpr Finish flesh{.roughness = 0.45F, .reflectance = 0.025F, .scattering = 0.35F};
inline constexpr Finish bone{.roughness = 0.7F, .reflectance = 0.02F, .scattering = 0.15F};
inline constexpr Finish plastic{.roughness = 0.38F, .reflectance = 0.04F};
inline constexpr Finish rubber{.roughness = 0.65F, .reflectance = 0.04F};
inline constexpr Finish steel{.roughness = 0.34F, .metalness = 1};

}  // namespace finish

/// A draw's push constants. Must match shaders/render/material.glsl.
struct Material {
  glm::vec4 colour{1};    ///< In sRGB. Alpha is the opacity where the surface faces the eye.
  float rim_opacity = 1;  ///< Opacity where the surface is seen edge-on.
  float glow = 0;         ///< At 1 the surface shows its colour whatever the light.
  float shadow = 0;       ///< How dark the instruments' shadows on it are.
  alignas(16) Finish finish;
  ShaderStretch breath;  ///< From the mesh's frame to the table's.
  /// With live fields, the colour-map coordinate is x (T - 37 °C) + y ln(max(Omega, w)) + z.
  glm::vec4 live_colouring{};
};

}  // namespace ablate::gpu
