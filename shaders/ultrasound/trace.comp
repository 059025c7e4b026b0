#version 450
#extension GL_GOOGLE_include_directive : require
// Traces one line of the fan into the body. Each sample stores its echo (1 for liver), the blood's
// speed towards the transducer, and the round-trip transmission of the tissue above it.
#include "echo.glsl"

layout(local_size_x = 32) in;
layout(binding = 1) uniform sampler3D anatomy;  // See engine/imaging/echo_volumes.hpp for channels.
layout(binding = 2) uniform sampler3D flow;
layout(binding = 3) uniform sampler3D live;
layout(binding = 4) uniform sampler3D scatterers;
layout(binding = 5, rgba16f) uniform image2D lines;

const float megahertz = 3.5;
const float compensated_db_cm = 0.56;  // The scanner's gain rises with depth, to suit liver.
// Rotates the scatterers' lattice, so that it aligns with no plane that a user is likely to scan.
const mat3 to_scatterers = mat3(0.80, 0.48, -0.36, -0.36, 0.864, 0.352, 0.48, -0.152, 0.864) / 32.0;

vec4 at(sampler3D volume, mat4 to_texture, vec3 point) {
  return textureLod(volume, (to_texture * vec4(point, 1)).xyz, 0);
}

float doppler_speed(vec3 rest, vec3 direction, float speckle) {
  const vec4 blood = at(flow, scan.to_flow, rest);
  const float pulse = 0.9 + 0.2 * sin(7.5 * scan.breath.w);
  const float speed = -0.8 * dot(blood.xyz - 128.0 / 255.0, direction) * pulse * (0.7 + 0.35 * speckle);
  return speed * (1 - scan.clamped * min(2 * blood.a, 1.0));
}

void trace_line(int line, vec3 start, vec3 direction, float step_mm) {
  float loss_db = 0;
  float impedance = 0;
  float ice = 0;
  float haze = 0;  // Reverberation between gas and the transducer, which appears behind the gas.
  for (int index = 0; index < samples.x; ++index) {
    const vec3 point = start + (index + 0.5) * step_mm * direction;
    const vec4 wall = at(anatomy, scan.to_anatomy, point);
    const vec3 rest = point - step(0.5, wall.a) * scan.breath.xyz;
    const vec4 medium = mix(wall, at(anatomy, scan.to_anatomy, point - scan.breath.xyz), wall.a);
    const vec4 treated = at(live, scan.to_live, rest);

    // Speckle: many small scatterers interfere to give the magnitude of a random complex number.
    const float speckle =
        3.4 * length(textureLod(scatterers, to_scatterers * rest / 0.62, 0).xy - 0.5);
    const float blotch =
        textureLod(scatterers, to_scatterers * rest / (wall.a < 0.5 ? 11 : 3.4), 0).z - 0.5;
    float echo = 8 * medium.r * medium.r * (1 + scan.coarseness * blotch) * (1 - 0.2 * treated.b);
    // Muscle and fat lie in uneven layers.
    const float layer =
        textureLod(scatterers, to_scatterers * (start / 16 + direction * index * step_mm / 1.5), 0).z;
    echo *= 1 + (1 - wall.a) * (3.2 * layer * layer - 0.85);
    for (int bleed = 0; bleed < scan.counts.y; ++bleed) {
      const float inside = scan.bleeds[bleed].w * (1 + blotch) - distance(rest, scan.bleeds[bleed].xyz);
      echo = mix(echo, 0.2, clamp(inside, 0.0, 1.0));
    }
    const bool is_blood = echo < 0.3 && treated.b < 0.5;

    // An interface reflects more strongly the closer the line is to its normal.
    const float mismatch = index == 0 ? 0 : abs(medium.b - impedance) / (medium.b + impedance) / step_mm;
    impedance = medium.b;
    const float gas = treated.r * clamp(1 + 3 * blotch, 0.2, 2.0);
    echo += min(330 * mismatch * mismatch, 24.0) + 13 * gas + 30 * max(treated.g - ice, 0.0) / step_mm;
    ice = treated.g;

    const float transmission = exp2(-loss_db / 6.02);
    haze = max(haze * exp(-step_mm / 38), transmission * max(0.6 * step(medium.b, 0.4), 0.35 * gas));
    const float electronic_noise =
        (0.02 + 0.0002 * index * step_mm) * hash(vec3(line, index, scan.breath.w));
    const float speed =
        scan.doppler > 0 && is_blood && transmission > 0.2 ? doppler_speed(rest, direction, speckle) : 0;
    imageStore(lines, ivec2(index, line),
               vec4(max(echo * transmission, haze) * speckle + electronic_noise, speed, transmission, 0));

    const float db_cm = 16 * medium.g * medium.g + 3.2 * gas + 12 * smoothstep(0.5, 0.9, ice);
    const float excess = (db_cm - compensated_db_cm) * (db_cm > 1.5 ? 2.0 : 0.6);
    loss_db = max(loss_db + 0.2 * megahertz * excess * step_mm, -7.0);
  }
}

// Adds a metal rod's echo and its reverberations. Metal shows only within the slice, and is
// brightest where the line is perpendicular to it.
void add_metal(int line, vec3 start, vec3 direction, float step_mm, vec4 from, vec3 to) {
  const vec3 normal = cross(scan.right.xyz, scan.down.xyz);
  const float length_mm = distance(from.xyz, to);
  const vec3 axis = (to - from.xyz) / length_mm;
  const float cosine = dot(axis, direction);
  const float sine_squared = max(1 - cosine * cosine, 1e-3);
  const vec3 offset = from.xyz - start;
  const float along = clamp((cosine * dot(offset, direction) - dot(offset, axis)) / sine_squared, 0.0, length_mm);
  const float middle_mm = dot(offset + along * axis, direction);
  if (length(offset + along * axis - middle_mm * direction) > 4) return;

  const float reach_mm = min(2 * inversesqrt(sine_squared), 30.0);
  const int last = min(int((middle_mm + reach_mm + 5) / step_mm), samples.x - 1);
  for (int index = max(int((middle_mm - reach_mm) / step_mm), 0); index <= last; ++index) {
    float echo = 0;
    for (int ring = 0; ring < 3; ++ring) {
      const vec3 point = ((index + 0.5) * step_mm - 1.9 * ring) * direction - offset;
      const float on_axis_mm = clamp(dot(point, axis), 0.0, length_mm);
      const vec3 gap = point - on_axis_mm * axis;
      const float out_of_plane = dot(gap, normal);
      const float blur = 5 * (dot(gap, gap) - out_of_plane * out_of_plane) + 0.55 * out_of_plane * out_of_plane;
      const float tip = 1 + 1.5 * smoothstep(length_mm - 3, length_mm, on_axis_mm);
      echo += tip * exp(-blur - 1.7 * ring);
    }
    vec4 value = imageLoad(lines, ivec2(index, line));
    value.r += from.w * (5 + 10 * sine_squared) * echo * value.b;
    imageStore(lines, ivec2(index, line), value);
  }
}

void main() {
  const int line = int(gl_GlobalInvocationID.x);
  const float angle = scan.right.w * (2 * (line + 0.5) / samples.y - 1);
  const vec3 direction = cos(angle) * scan.down.xyz + sin(angle) * scan.right.xyz;
  const vec3 start = scan.apex.xyz + scan.apex.w * direction;
  const float step_mm = scan.down.w / samples.x;
  trace_line(line, start, direction, step_mm);
  for (int rod = 0; rod < scan.counts.x; ++rod) {
    add_metal(line, start, direction, step_mm, scan.rods[2 * rod], scan.rods[2 * rod + 1].xyz);
  }
}
