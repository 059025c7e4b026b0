#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "conduction.glsl"

layout(push_constant) uniform constants {
  int threads;
  int step_slot;
};

void main() {
  if (thread >= threads) return;
  find_rows();
  vec4 temperature;
  const vec4 gained_j = scalar(step_slot) * conduction_w(temperature);
  const vec4 units_per_j = texelFetch(materials, find_materials());
  next_enthalpy[rows] = texelFetch(last_enthalpy, rows) + units_per_j * gained_j;
  next_exchanged[rows] =
      texelFetch(last_exchanged, rows) - mix(gained_j, vec4(0), greaterThan(units_per_j, vec4(0)));
}
