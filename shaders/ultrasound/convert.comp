#version 450
#extension GL_GOOGLE_include_directive : require
// Scan conversion: maps the fan's lines to screen pixels. Flow towards the transducer is red, and
// flow away from it blue.
#include "echo.glsl"

layout(local_size_x = 32, local_size_y = 2) in;
layout(binding = 8) uniform sampler2D focused;
layout(binding = 9) writeonly buffer Picture { uint pixels[]; };

void main() {
  const uvec2 pixel = gl_GlobalInvocationID.xy;
  const uint width = uint(scan.layout_mm.w);
  if (pixel.x >= width || pixel.y >= scan.counts.z) return;
  const vec2 from_apex = scan.layout_mm.xy + scan.layout_mm.z * (vec2(pixel) + 0.5);
  const float radius_mm = length(from_apex);
  const float angle = atan(from_apex.x / from_apex.y);
  const float inside_mm = min(min(radius_mm - scan.apex.w, scan.apex.w + scan.down.w - radius_mm),
                              radius_mm * (scan.right.w - abs(angle)));
  const vec2 uv = vec2((radius_mm - scan.apex.w) / scan.down.w, 0.5 + 0.5 * angle / scan.right.w);
  const vec2 value = textureLod(focused, uv, 0).rg;
  const float fast = clamp(abs(value.g) / 0.22, 0.0, 1.0);
  const vec3 flow = value.g > 0 ? vec3(0.62 + fast, fast * fast, 0.03) : vec3(0.03, 0.18 + 0.8 * fast, 0.7 + fast);
  const vec3 colour = mix(value.r * vec3(0.98, 0.99, 1), flow, smoothstep(0.008, 0.02, abs(value.g)));
  pixels[pixel.y * width + pixel.x] =
      packUnorm4x8(vec4(colour.bgr * clamp(inside_mm / scan.layout_mm.z, 0.0, 1.0), 1));
}
