#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"
#include "solid.glsl"

layout(location = 0) in vec3 own_position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 context;  // Occlusion, 1 / reach, and opacity.
layout(location = 0) out vec4 shade;   // The lit colour, or else the normal and the occlusion.
layout(location = 1) out vec4 measures;  // With the vertex's opacity in w.
layout(location = 2) out vec3 position;

void main() {
  position = own_position + material.shift.xyz;
  gl_Position = view.to_clip * vec4(position, 1);
  measures = vec4(yield_measures(position, context.y), context.z);
  shade = is_lit_per_fragment ? vec4(normal, context.x) : lit_solid(position, normal, context.x);
}
