#version 450
#extension GL_GOOGLE_include_directive : require
// Blurs echoes across the lines, since a beam is wider than its pulse is long. Then maps a dynamic
// range of 50 dB to grey levels.
#include "echo.glsl"

layout(local_size_x = 32, local_size_y = 2) in;
layout(binding = 6) uniform sampler2D lines;
layout(binding = 7, rgba16f) uniform writeonly image2D focused;

void main() {
  const vec2 uv = (vec2(gl_GlobalInvocationID.xy) + 0.5) / samples;
  const vec2 across = vec2(0, 1.35 / samples.y);
  const vec2 value = 0.36 * textureLod(lines, uv, 0).rg +
                     0.32 * (textureLod(lines, uv - across, 0).rg + textureLod(lines, uv + across, 0).rg);
  // The outermost lines are darker, since fewer elements receive them.
  const float edge_db = 7 * smoothstep(0.4, 0.5, abs(uv.y - 0.5));
  const float db = 6.02 * log2(value.r + 1e-4) + scan.gain_db - edge_db;
  const float grey = pow(clamp((db + 29) / 50, 0.0, 1.0), 1.7);
  const bool is_in_box = abs(uv.y - 0.5) < 0.36 && uv.x > 0.1 && uv.x < 0.85;
  imageStore(focused, ivec2(gl_GlobalInvocationID.xy), vec4(grey, is_in_box ? value.g : 0, 0, 0));
}
