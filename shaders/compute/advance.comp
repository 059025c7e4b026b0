#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

SCALARS(0)
INPUT(1) last_step;
INPUT(2) direction;
INPUT(3) last_residual;
INPUT(4) image;
OUTPUT(5, vec4, next_step);
OUTPUT(6, vec4, next_residual);
layout(push_constant) uniform constants {
  int threads;
  float keep;
  int over;
  int under;
};

void main() {
  if (thread >= threads) return;
  const float factor = ratio(over, under);
  next_step[thread] = keep * texelFetch(last_step, thread) + factor * texelFetch(direction, thread);
  next_residual[thread] = texelFetch(last_residual, thread) - factor * texelFetch(image, thread);
}
