#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INPUT(0) value;
INPUT(1) lowest_so_far;
OUTPUT(2, vec4, lowest);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  lowest[thread] = min(texelFetch(lowest_so_far, thread), texelFetch(value, thread));
}
