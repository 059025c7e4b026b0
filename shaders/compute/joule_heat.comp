#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

INPUT(3) potentials;
INPUT(4) own_potential;
INPUT(5) resistivity;
INPUT(6) metal;
INPUT(7) ground;
OUTPUT(8, vec4, joule);
OUTPUT(9, vec4, wall_joule);
layout(push_constant) uniform constants { int threads; };

void main() {
  if (thread >= threads) return;
  find_rows();
  const vec4 potential = texelFetch(own_potential, rows);
  const vec4 drop = 1 - potential;
  const vec4 own = texelFetch(resistivity, rows);
  const vec4 at_metal = texelFetch(metal, rows) / own * drop * drop +
                        texelFetch(ground, rows) / own * potential * potential;
  vec4 sum = vec4(0);
  FOR_EACH_ENTRY(at) {
    const vec4 difference = gather(potentials, texelFetch(columns, at)) - potential;
    sum -= values_at(at) * difference * difference;
  }
  joule[rows] = 0.5 * sum + at_metal;
  wall_joule[rows] = 0.5 * at_metal;
}
