#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

INPUT(3) resistivities;
INPUT(4) nearby_resistivities;
INPUT(5) potentials;
INPUT(6) own_resistivity;
INPUT(7) own_nearby;
INPUT(8) own_potential;
INPUT(9) metal;
INPUT(10) ground;
INPUT(11) is_free;
OUTPUT(12, vec4, warm_values);
OUTPUT(13, vec4, diagonals);
OUTPUT(14, vec4, inverse_diagonals);
OUTPUT(15, vec4, residuals);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  find_rows();
  const vec4 resistivity = texelFetch(own_resistivity, rows);
  const vec4 nearby = texelFetch(own_nearby, rows);
  const vec4 potential = texelFetch(own_potential, rows);
  const vec4 live = texelFetch(metal, rows) / resistivity;
  const vec4 returning = texelFetch(ground, rows) / resistivity;
  vec4 diagonal = live + returning;
  vec4 absolute_sum = diagonal;
  vec4 residual = live * (1 - potential) - returning * potential;
  FOR_EACH_ENTRY(at) {
    const ivec4 others = texelFetch(columns, at);
    const vec4 weight = values_at(at);
    const vec4 sum = mix(resistivity + gather(resistivities, others),
                         nearby + gather(nearby_resistivities, others), lessThan(weight, vec4(0)));
    const vec4 conductance = 2 * weight / sum;
    warm_values[at] = -conductance;
    diagonal += conductance;
    absolute_sum += abs(conductance);
    residual += conductance * (gather(potentials, others) - potential);
  }
  const vec4 free = texelFetch(is_free, rows);
  diagonals[rows] = diagonal;
  inverse_diagonals[rows] = mix(vec4(0), free / absolute_sum, greaterThan(absolute_sum, vec4(0)));
  residuals[rows] = free * residual;
}
