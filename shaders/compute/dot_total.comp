#version 450

// One thread adds the partial sums, so their order is the same on any device.
layout(local_size_x = 1) in;
layout(binding = 0) uniform samplerBuffer partial_sums;
layout(binding = 1, std430) buffer scalar_block { float scalars[]; };
layout(push_constant) uniform constants {
  int threads;
  int quads;
  int into;
};

void main() {
  vec4 sum = vec4(0);
  for (int at = 0; at < quads; ++at) sum += texelFetch(partial_sums, at);
  scalars[into + 1] = scalars[into];
  scalars[into] = dot(sum, vec4(1));
}
