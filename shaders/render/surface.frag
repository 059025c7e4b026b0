#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"

layout(location = 0) in vec4 shade;
layout(location = 1) in vec2 place;
layout(location = 0) out vec4 colour;

void main() {
  const bool is_in_the_way = place.x > 0 && place.y < 1;
  if (style == cut_away && is_in_the_way) discard;
  colour = shade;
  if (style == ghost) colour = is_in_the_way ? shade * mix(0.07, 1.0, smoothstep(0.6, 1.0, place.y)) : vec4(0);
}
