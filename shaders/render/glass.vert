#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"
#include "glass.glsl"

layout(location = 0) in vec3 own_position;
layout(location = 1) in vec3 own_normal;
layout(location = 2) in vec3 context;  // Occlusion, 1 / reach, and opacity.
layout(location = 3) in vec4 colour;
layout(location = 4) in vec4 own_look;
layout(location = 5) in float own_style;
layout(location = 0) out vec4 shade;     // The lit colour, or else the material's.
layout(location = 1) out vec4 measures;  // With the style in w.
layout(location = 2) out vec4 position;  // With the vertex's opacity in w.
layout(location = 3) out vec4 normal;  // With the occlusion in w.
layout(location = 4) flat out vec4 look;
layout(location = 5) out float height;  // Above the cut's plane, on the side that is drawn.

void main() {
  position = vec4(own_position, context.z);
  gl_Position = view.to_clip * vec4(own_position, 1);
  measures = vec4(yield_measures(own_position, context.y), own_style);
  normal = vec4(own_normal, context.x);
  look = own_look;
  height = side * measures.x;
  // The part of a triangle on the plane's other side is not drawn, and must not tint this one.
  const float on_side = side > 0 ? max(measures.x, 1e-3) : 0;
  const float share = context.z * share_of(vec4(on_side, measures.yzw));
  shade = is_lit_per_fragment ? colour : lit_glass(own_position, normal, colour, look) * share;
}
