#version 450
#extension GL_GOOGLE_include_directive : require
// Sums the echoes across the beam's width, where the scatterers interfere to make speckle. Then maps
// a dynamic range of 50 dB to grey levels.
#include "echo.glsl"

layout(local_size_x = 32) in;
layout(binding = 6) uniform sampler2D lines;
layout(binding = 7, rgba8) uniform writeonly image2D focused;

const float aperture_mm = 22;
const float max_compensation_db = 62;

// Returns the beam's width at half its height: that of diffraction, and that of being out of focus.
float beam_width_mm(float depth_mm) {
  const float wavelength_mm = 1.54 / scan.megahertz;
  const float beyond_mm = depth_mm - scan.focus_mm;
  return length(vec2(wavelength_mm * max(depth_mm / aperture_mm, 1.5),
                     min(max(-0.028 * beyond_mm, 0.042 * beyond_mm), 3.6)));
}

// Returns a Gaussian mean across the lines, with `sigma` in lines.
vec4 across_beam(ivec2 at, float sigma) {
  vec4 sum = texelFetch(lines, at, 0);
  float total = 1;
  for (int aside = 1; aside < 2.2 * sigma + 0.5; ++aside) {
    const float weight = exp(-0.5 * aside * aside / (sigma * sigma));
    sum += weight * (texelFetch(lines, ivec2(at.x, max(at.y - aside, 0)), 0) +
                     texelFetch(lines, ivec2(at.x, min(at.y + aside, samples.y - 1)), 0));
    total += 2 * weight;
  }
  return sum / total;
}

void focus(ivec2 at) {
  const vec2 uv = (vec2(at) + 0.5) / samples;
  const float depth_mm = uv.x * scan.down.w;
  const float line_mm = (scan.apex.w + depth_mm) * 2 * scan.right.w / samples.y;
  const float sigma = min(beam_width_mm(depth_mm) / 2.355 / line_mm, 3.5);
  const vec4 value = across_beam(at, sigma);
  // A mean of random phasors is weaker the more of them it spans, which the scanner makes up for.
  const float correlation = max(0.53 * cell_mm() / line_mm, 0.4);
  const float speckle = length(value.rg) * sqrt(length(vec2(1, 1.414 * sigma / correlation)));

  // Beyond the reach of the scanner's gain, the echo sinks into the noise.
  const float needed_db = 0.2 * compensated_db_cm * scan.megahertz * depth_mm;
  const float strain = min(needed_db / max_compensation_db, 1.3);
  const float noise = (0.02 + 0.04 * strain * strain) * hash(vec3(at, scan.dent.w));
  const float echo = (speckle + value.a) * exp2(-0.1 * max(needed_db - max_compensation_db, 0.0)) + noise;

  const float gain_db = mix(scan.gains_db.y, uv.x < 0.5 ? scan.gains_db.x : scan.gains_db.z, abs(2 * uv.x - 1));
  // The outermost lines are darker, since fewer elements receive them.
  const float edge_db = 7 * smoothstep(0.4, 0.5, abs(uv.y - 0.5));
  const float grey = pow(clamp((6.02 * log2(echo + 1e-4) + gain_db - edge_db + 29) / 50, 0.0, 1.0), 1.7);
  const vec2 from_box = abs(vec2(scan.right.w * (2 * uv.y - 1), depth_mm) - scan.box.xy);
  const bool is_coloured = scan.scale_m_s > 0 && all(lessThan(from_box, scan.box.zw));
  imageStore(focused, at,
             vec4(grey, zero_speed + (is_coloured ? value.b / scan.scale_m_s : 0) / speed_range, 0, 0));
}

void main() {
  for (int row = 0; row < rows_per_invocation; ++row) {
    focus(ivec2(gl_GlobalInvocationID.x, rows_per_invocation * gl_GlobalInvocationID.y + row));
  }
}
