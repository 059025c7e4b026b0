#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

SCALARS(0)
INPUT(1) a;
INPUT(2) b;
OUTPUT(3, vec4, y);
layout(push_constant) uniform constants {
  int threads;
  float keep;
  float direction;
  int over;
  int under;
};

void main() {
  if (thread >= threads) return;
  y[thread] = keep * texelFetch(a, thread) + direction * ratio(over, under) * texelFetch(b, thread);
}
