#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

// Each workgroup sums its part in a fixed tree. Whichever ends last then sums the parts in the same
// tree, so the result does not depend on their order of ending.

INPUT(0) a;
INPUT(1) b;
layout(binding = 2, std430) coherent buffer partial_block {
  uint groups_done;
  float partial_sums[];
};
layout(binding = 3, std430) buffer scalar_block { float scalars[]; };
layout(push_constant) uniform constants {
  int threads;
  int quads;
  int into;
};

const uint size = gl_WorkGroupSize.x;
const uint branches = 16;
shared float leaves[size];
shared bool is_last;

// Returns the sum over the workgroup to its first thread.
float group_sum(float own) {
  const uint lane = gl_LocalInvocationID.x;
  leaves[lane] = own;
  barrier();
  if (lane < branches) {
    for (uint at = lane + branches; at < size; at += branches) own += leaves[at];
    leaves[lane] = own;
  }
  barrier();
  if (lane == 0) {
    for (uint at = 1; at < branches; ++at) own += leaves[at];
  }
  return own;
}

void main() {
  const uint lane = gl_LocalInvocationID.x;
  const uint groups = gl_NumWorkGroups.x;
  vec4 products = vec4(0);
  for (int at = thread; at < quads; at += threads) products += texelFetch(a, at) * texelFetch(b, at);
  const float part = group_sum(dot(products, vec4(1)));
  if (lane == 0) {
    partial_sums[gl_WorkGroupID.x] = part;
    memoryBarrierBuffer();
    is_last = atomicAdd(groups_done, 1) == groups - 1;
    memoryBarrierBuffer();
  }
  barrier();
  if (!is_last) return;

  float parts = 0;
  for (uint at = lane; at < groups; at += size) parts += partial_sums[at];
  const float total = group_sum(parts);
  if (lane != 0) return;
  groups_done = 0;
  scalars[into + 1] = scalars[into];
  scalars[into] = total;
}
