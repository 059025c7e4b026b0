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

void main() {
  if (thread >= threads) return;
  const float enthalpy = texelFetch(last_enthalpy, thread).x + texelFetch(gains, thread).x * texelFetch(steps, thread).x;
  const int bin = texelFetch(origins, thread).x + clamp(int(floor(enthalpy)), first_bin, last_bin);
  const vec4 lines = texelFetch(thermal_bins, bin);
  next_enthalpy[thread] = enthalpy;
  field[thread] = (1 - theta) * texelFetch(old_field, thread).xy + theta * (lines.xz + lines.yw * enthalpy);
}
