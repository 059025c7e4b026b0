#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

INPUT(3) x;
INPUT(4) own_x;
OUTPUT(5, vec4, y);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  find_rows();
  vec4 greatest = texelFetch(own_x, rows);
  FOR_EACH_ENTRY(at) {
    const vec4 with_others = max(greatest, gather(x, texelFetch(columns, at)));
    greatest = mix(greatest, with_others, greaterThan(values_at(at), vec4(0)));
  }
  y[rows] = greatest;
}
