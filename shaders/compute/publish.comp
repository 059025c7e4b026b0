#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INPUT(0) field;
INPUT(1) damage;
OUTPUT(2, vec4, values);
layout(push_constant) uniform constants { int threads; };

// A thread takes two nodes.
void main() {
  if (thread >= threads) return;
  const vec4 pairs = texelFetch(field, thread);
  const vec2 omega = texelFetch(damage, thread).xy;
  values[thread] = vec4(pairs.x, omega.x, pairs.z, omega.y);
}
