#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "sliced.glsl"

// dH/dt = div(k grad T) + f (w c_b (T_b - T) + Q_m) + Q, and dOmega/dt = A exp(-Ea / RT).

SCALARS(3)
INTEGERS(4) origins;
INPUT(5) field;
INPUT(6) field_by_twos;
INPUT(7) thermal_bins;
INPUT(8) living_bins;
INPUT(9) warmings;
INPUT(10) perfusion;
INPUT(11) metabolism;
INPUT(12) load;
INPUT(13) deposit;
INPUT(14) last_enthalpy;
INPUT(15) last_damage;
INPUT(16) last_exchanged;
OUTPUT(17, vec4, next_enthalpy);
OUTPUT(18, vec4, next_damage);
OUTPUT(19, vec4, next_exchanged);
OUTPUT(20, vec4, next_field);
layout(push_constant) uniform constants {
  int threads;
  int first_bin;
  int last_bin;
  float step_s;
  float blood;
  int deposit_over;
  int deposit_under;
  float injury_above;
  float stasis_damage;
  float max_damage;
};

void main() {
  if (thread >= threads) return;
  const vec4 first = texelFetch(field_by_twos, 2 * thread);
  const vec4 second = texelFetch(field_by_twos, 2 * thread + 1);
  const vec4 temperature = vec4(first.xz, second.xz);
  const vec4 conductivity = vec4(first.yw, second.yw);

  vec4 flow = vec4(0);
  FOR_EACH_ENTRY(at) {
    const mat4 other = gather_texels(field, texelFetch(columns, at));
    flow += texelFetch(values, at) * (conductivity + other[1]) * (other[0] - temperature);
  }

  const ivec4 origin = texelFetch(origins, thread);
  vec4 enthalpy = texelFetch(last_enthalpy, thread);
  const vec4 damage = texelFetch(last_damage, thread);
  const mat4 living = gather_texels(living_bins, law_bins(origin, enthalpy, first_bin, last_bin));
  const vec4 rate = exp(min(living[0] + living[1] * enthalpy, 30.0));
  const vec4 is_injured = vec4(greaterThan(temperature, vec4(injury_above)));
  next_damage[thread] = min(damage + is_injured * step_s * rate, max_damage);

  const vec4 flowing = exp(max(-damage / stasis_damage, -80.0)) * (living[2] + living[3] * enthalpy);
  const vec4 inner = 0.5 * flow + ratio(deposit_over, deposit_under) * texelFetch(deposit, thread);
  const vec4 outer = texelFetch(load, thread) +
                     flowing * (texelFetch(perfusion, thread) * (blood - temperature) +
                                texelFetch(metabolism, thread));
  const vec4 units_per_j = texelFetch(warmings, thread);
  enthalpy += step_s * units_per_j * (inner + outer);
  next_enthalpy[thread] = enthalpy;
  next_exchanged[thread] = texelFetch(last_exchanged, thread) +
                           step_s * mix(-inner, outer, greaterThan(units_per_j, vec4(0)));

  const mat4 thermal = gather_texels(thermal_bins, law_bins(origin, enthalpy, first_bin, last_bin));
  const vec4 t = thermal[0] + thermal[1] * enthalpy;
  const vec4 k = thermal[2] + thermal[3] * enthalpy;
  next_field[2 * thread] = vec4(t.x, k.x, t.y, k.y);
  next_field[2 * thread + 1] = vec4(t.z, k.z, t.w, k.w);
}
