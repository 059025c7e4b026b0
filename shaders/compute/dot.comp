#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INPUT(0) a;
INPUT(1) b;
OUTPUT(2, float, partial_sums);
layout(push_constant) uniform constants {
  int threads;
  int quads;
};

void main() {
  vec4 sum = vec4(0);
  for (int at = thread; at < quads; at += threads) sum += texelFetch(a, at) * texelFetch(b, at);
  partial_sums[thread] = dot(sum, vec4(1));
}
