// This must match Material in gpu/render/material.hpp.

#include "../common/stretch.glsl"

layout(push_constant) uniform Material {
  vec4 colour;
  float rim_opacity;
  float glow;
  float shadow;
  vec4 finish;
  Stretch breath;
  vec4 live_colouring;
} material;
