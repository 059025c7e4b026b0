#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

INPUT(3) resistivities;
INPUT(4) potentials;
INPUT(5) own_resistivity;
INPUT(6) own_potential;
INPUT(7) metal;
INPUT(8) is_free;
OUTPUT(9, vec4, warm_values);
OUTPUT(10, vec4, diagonals);
OUTPUT(11, vec4, inverse_diagonals);
OUTPUT(12, vec4, residuals);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  const vec4 resistivity = texelFetch(own_resistivity, thread);
  const vec4 potential = texelFetch(own_potential, thread);
  vec4 diagonal = texelFetch(metal, thread) / resistivity;
  vec4 size = diagonal;
  vec4 residual = diagonal * (1 - potential);
  FOR_EACH_ENTRY(at) {
    const ivec4 others = texelFetch(columns, at);
    const vec4 conductance =
        2 * texelFetch(values, at) / (resistivity + gather(resistivities, others));
    warm_values[at] = -conductance;
    diagonal += conductance;
    size += abs(conductance);
    residual += conductance * (gather(potentials, others) - potential);
  }
  const vec4 free = texelFetch(is_free, thread);
  diagonals[thread] = diagonal;
  inverse_diagonals[thread] = mix(vec4(0), free / size, greaterThan(size, vec4(0)));
  residuals[thread] = free * residual;
}
