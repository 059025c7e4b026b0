#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INTEGERS(0) origins;
INPUT(1) thermal_bins;
INPUT(2) gains;
INPUT(3) steps;
INPUT(4) last_enthalpy;
INPUT(5) old_field;
OUTPUT(6, float, next_enthalpy);
OUTPUT(7, vec2, field);
layout(push_constant) uniform constants {
  int threads;
  int first_bin;
  int last_bin;
  float theta;
};

vec4 lines_at(float enthalpy) {
  return texelFetch(thermal_bins, texelFetch(origins, thread).x + clamp(int(floor(enthalpy)), first_bin, last_bin));
}

float temperature(float enthalpy) {
  const vec4 lines = lines_at(enthalpy);
  return lines.x + lines.y * enthalpy;
}

void main() {
  if (thread >= threads) return;
  const float last = texelFetch(last_enthalpy, thread).x;
  float change = texelFetch(gains, thread).x * texelFetch(steps, thread).x;
  const float last_k = temperature(last);
  const float max_k = 2 * abs(lines_at(last).y * change) + 1e-3;
  if (abs(temperature(last + change) - last_k) > max_k) {
    // Bisection finds the largest change that stays within the limit.
    float part = change;
    for (int halving = 0; halving < 24; ++halving) {
      part /= 2;
      if (abs(temperature(last + change - part) - last_k) > max_k) change -= part;
    }
  }
  const float enthalpy = last + change;
  const vec4 lines = lines_at(enthalpy);
  next_enthalpy[thread] = enthalpy;
  field[thread] = (1 - theta) * texelFetch(old_field, thread).xy + theta * (lines.xz + lines.yw * enthalpy);
}
