#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "packed.glsl"

INTEGERS(0) divergence_starts;
INPUT(1) divergence_entries;
INTEGERS(2) stabiliser_starts;
INPUT(3) stabiliser_entries;
INPUT(4) flux;
INPUT(5) x;
INPUT(6) load;
INPUT(7) is_free;
OUTPUT(8, vec4, y);
layout(push_constant) uniform constants {
  int threads;
  float keep;
  float direction;
};

void main() {
  if (thread >= threads) return;
  vec3 sum = packed_product(stabiliser_starts, stabiliser_entries, x);
  FOR_EACH_PACKED(at, divergence_starts) {
    const vec4 entry = texelFetch(divergence_entries, at);
    const int first = 3 * column_of(entry.w);
    sum += entry.x * texelFetch(flux, first).xyz + entry.y * texelFetch(flux, first + 1).xyz +
           entry.z * texelFetch(flux, first + 2).xyz;
  }
  y[thread].xyz =
      texelFetch(is_free, thread).xyz * (keep * texelFetch(load, thread).xyz + direction * sum);
}
