#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "packed.glsl"

INTEGERS(0) starts;
INPUT(1) entries;
INPUT(2) x;
INPUT(3) diagonal;
INPUT(4) own;
OUTPUT(5, vec4, y);
layout(push_constant) uniform constants {
  int threads;
  int first_row;
};
layout(constant_id = 0) const bool has_diagonal = false;

void main() {
  if (thread >= threads) return;
  vec3 sum = packed_product(starts, entries, x);
  const int row = first_row + thread;
  if (has_diagonal) sum += texelFetch(diagonal, row).xyz * texelFetch(own, row).xyz;
  y[row].xyz = sum;
}
