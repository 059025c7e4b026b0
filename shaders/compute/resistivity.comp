#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INTEGERS(0) origins;
INPUT(1) coupled_bins;
INPUT(2) enthalpies;
OUTPUT(3, vec4, resistivity);
layout(push_constant) uniform constants {
  int threads;
  int first_bin;
  int last_bin;
};

void main() {
  if (thread >= threads) return;
  const vec4 enthalpy = texelFetch(enthalpies, thread);
  const ivec4 bins = law_bins(texelFetch(origins, thread), enthalpy, first_bin, last_bin);
  const mat4 coupled = gather_texels(coupled_bins, bins);
  resistivity[thread] = coupled[0] + coupled[1] * enthalpy;
}
