#version 450
#extension GL_GOOGLE_include_directive : require
#include "model.glsl"

// The cut or a painted surface, whose colour comes from the live fields at two nodes.

layout(set = 3, binding = 0) uniform samplerBuffer fields;
layout(location = 3) in ivec2 nodes;
layout(location = 4) in float along;

float colour_coordinate(int node) {
  const vec2 values = texelFetch(fields, node).xy;
  const vec4 colouring = material.live_colouring;
  return colouring.x * values.x + colouring.y * log(max(values.y, colouring.w)) + colouring.z;
}

void main() {
  const float coordinate = mix(colour_coordinate(nodes.x), colour_coordinate(nodes.y), along);
  if (style == cut) {
    shade_vertex(vec3(coordinate, own_values.yz), own_texel);
  } else {
    shade_vertex(own_values, vec2(coordinate, 0));
  }
}
