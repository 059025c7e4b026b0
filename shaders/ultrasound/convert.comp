#version 450
#extension GL_GOOGLE_include_directive : require
// Scan conversion: maps the fan's lines to screen pixels. Flow towards the transducer is red, and
// flow away from it blue. Flow beyond the scale aliases to its other end.
#include "echo.glsl"

layout(local_size_x = 32) in;
layout(binding = 8) uniform sampler2D focused;
layout(binding = 9) writeonly buffer Picture { uint pixels[]; };

vec3 colour_of(uvec2 pixel) {
const vec2 from_apex = scan.layout_mm.xy + scan.layout_mm.z * (vec2(pixel) + 0.5);
  const float radius_mm = length(from_apex);
  const float angle = atan(from_apex.x / from_apex.y);
  const float inside_mm = min(min(radius_mm - scan.apex.w, scan.apex.w + scan.down.w - radius_mm),
                              radius_mm * (scan.right.w - abs(angle)));
  const vec2 uv = vec2((radius_mm - scan.apex.w) / scan.down.w, 0.5 + 0.5 * angle / scan.right.w);
  const vec2 value = (textureLod(focused, uv, 0).rg - vec2(0, zero_speed)) * vec2(1, speed_range);
    const float speed = value.g - 2 * round(0.5 * value.g);
  const float fast = abs(speed);
  const vec3 flow = speed > 0 ? vec3(0.62 + fast, fast * fast, 0.03) : vec3(0.03, 0.18 + 0.8 * fast, 0.7 + fast);
  const vec3 tint = scan.contrast.w > 0 ? vec3(1.45, 0.92, 0.42) : vec3(0.98, 0.99, 1);
  const vec3 colour = mix(value.r * tint, flow, smoothstep(0.04, 0.09, abs(value.g)));
  const bool is_shown = from_apex == clamp(from_apex, scan.window_mm.xy, scan.window_mm.zw);
    return colour * (is_shown ? clamp(inside_mm / scan.layout_mm.z, 0.0, 1.0) : 0);
}

void main() {
  const uint width = uint(scan.layout_mm.w);
  for (int row = 0; row < rows_per_invocation; ++row) {
    const uvec2 pixel = gl_GlobalInvocationID.xy * uvec2(1, rows_per_invocation) + uvec2(0, row);
    if (pixel.x >= width || pixel.y >= scan.counts.z) return;
    pixels[pixel.y * width + pixel.x] = packUnorm4x8(vec4(colour_of(pixel).bgr, 1));
  }
}
