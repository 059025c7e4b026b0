#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"

layout(location = 0) in vec4 shade;
layout(location = 1) in vec2 coords;
layout(location = 0) out vec4 colour;

void main() {
  const bool hides_focus = coords.x > 0 && coords.y < 1;
  if (style == cut_away && hides_focus) discard;
  colour = shade;
  if (style == ghost) colour = hides_focus ? shade * mix(0.07, 1.0, smoothstep(0.6, 1.0, coords.y)) : vec4(0);
}
