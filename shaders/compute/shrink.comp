#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

SCALARS(0)
INTEGERS(1) origins;
INPUT(2) enthalpies;
INPUT(3) coupled_bins;
INPUT(4) thermal_bins;
INPUT(5) last_state;
OUTPUT(6, vec4, next_state);
layout(push_constant) uniform constants {
  int threads;
  int first_bin;
  int last_bin;
  int shrink_step;
};

void main() {
  if (thread >= threads) return;
  const float enthalpy = texelFetch(enthalpies, thread).x;
  const int bin = law_bins(texelFetch(origins, thread), vec4(enthalpy), first_bin, last_bin).x;
  const vec2 line = vec2(1, enthalpy);
  const float shrinkage = texelFetch(last_state, thread).y;
  const float to_go = max(dot(texelFetch(coupled_bins, bin).zw, line) - shrinkage, 0.0);
  next_state[thread].xy =
      vec2(dot(texelFetch(thermal_bins, bin).xy, line), shrinkage + scalar(shrink_step) * to_go);
}
