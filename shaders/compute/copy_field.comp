#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "slices.glsl"

INPUT(1) from;
OUTPUT(2, vec4, to);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  find_rows();
  to[2 * rows] = texelFetch(from, 2 * rows);
  to[2 * rows + 1] = texelFetch(from, 2 * rows + 1);
}
