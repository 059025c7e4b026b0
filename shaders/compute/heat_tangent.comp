#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"

INTEGERS(0) origins;
INPUT(1) thermal_bins;
INPUT(2) enthalpies;
INPUT(3) trial;
INPUT(4) field;
INPUT(5) warmings;
INPUT(6) edge_sums;
INPUT(7) outer;
OUTPUT(8, float, diagonals);
OUTPUT(9, float, inverse_diagonals);
OUTPUT(10, float, residuals);
OUTPUT(11, float, gains);
OUTPUT(12, float, steps);
layout(push_constant) uniform constants {
  int threads;
  int first_bin;
  int last_bin;
  float step_s;
  float theta;
};

void main() {
  if (thread >= threads) return;
  const float enthalpy = texelFetch(enthalpies, thread).x;
  const int bin = texelFetch(origins, thread).x + clamp(int(floor(enthalpy)), first_bin, last_bin);
  const float k = texelFetch(field, thread).y;
  const float units_per_j = texelFetch(warmings, thread).x;
  const bool is_free = units_per_j > 0;
  const float unit_w = is_free ? 1 / (units_per_j * step_s) : 0.0;
  const float gain = 1 / (texelFetch(thermal_bins, bin).y * k);
  const float diagonal = unit_w * gain + theta * (texelFetch(edge_sums, thread).x + texelFetch(outer, thread).x / k);
  diagonals[thread] = diagonal;
  inverse_diagonals[thread] = is_free ? 1 / diagonal : 0.0;
  residuals[thread] = unit_w * (texelFetch(trial, thread).x - enthalpy);
  gains[thread] = gain;
  steps[thread] = 0;
}
