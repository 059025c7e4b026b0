#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "packed.glsl"

SCALARS(0)
INTEGERS(1) nodes;
INTEGERS(2) starts;
INPUT(3) links;
INPUT(4) baths;
INPUT(5) field;
INPUT(6) wall_deposit;
INPUT(7) steady_load;
INPUT(8) carried_so_far;
OUTPUT(9, float, load);
OUTPUT(10, float, carried);
layout(push_constant) uniform constants {
  int threads;
  int step_slot;
  int deposit_over;
  int deposit_under;
};

void main() {
  if (thread >= threads) return;
  const int node = texelFetch(nodes, thread).x;
  const vec2 own = texelFetch(field, node).xy;
  const float wall_w = ratio(deposit_over, deposit_under) * texelFetch(wall_deposit, node).x;
  float sum = texelFetch(steady_load, node).x;
  FOR_EACH_PACKED(at, starts) {
    const vec4 link = texelFetch(links, at);
    const vec4 bath = texelFetch(baths, int(link.z));
    const float tissue = link.x * own.y;
    // Temperatures are relative to 37 °C, which is 310.15 K.
    const vec2 kelvin = vec2(own.x, bath.x) + 310.15;
    const float film = link.y * (bath.y + bath.z * dot(kelvin, kelvin) * (kelvin.x + kelvin.y));
    const float gain = film / (film + tissue) * (tissue * (bath.x - own.x) - link.w * wall_w);
    carried[at] = texelFetch(carried_so_far, at).x - scalar(step_slot) * gain;
    sum += gain;
  }
  load[node] = sum;
}
