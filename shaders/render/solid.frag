#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"
#include "solid.glsl"

layout(location = 0) centroid in vec4 shade;
layout(location = 1) in vec4 measures;
layout(location = 2) in vec3 position;
layout(location = 0) out vec4 colour;

void main() {
  if (style == cut_away && measures.w * presence(measures.xyz) < whole) discard;
  colour = is_lit_per_fragment ? lit_solid(position, normalize(shade.xyz), shade.w) : shade;
}
