#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

INPUT(3) x;
INPUT(4) diagonal;
INPUT(5) own;
OUTPUT(6, vec4, y);
layout(push_constant) uniform constants { int threads; };
layout(constant_id = 0) const bool has_diagonal = false;

void main() {
  if (thread >= threads) return;
  find_rows();
  vec4 sum = vec4(0);
  if (has_diagonal) sum = texelFetch(diagonal, rows) * texelFetch(own, rows);
  FOR_EACH_ENTRY(at) sum += values_at(at) * gather(x, texelFetch(columns, at));
  y[rows] = sum;
}
