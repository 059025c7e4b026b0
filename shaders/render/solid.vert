#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"
#include "solid.glsl"

layout(location = 0) in vec3 own_position;
layout(location = 1) in vec3 own_normal;
layout(location = 2) in vec3 context;  // Occlusion, 1 / reach, and opacity.
layout(location = 0) out vec4 shade;   // The lit colour, or else the normal and the occlusion.
layout(location = 1) out vec4 measures;  // With the vertex's opacity in w.
layout(location = 2) out vec3 position;

void main() {
  position = stretched(material.breath, own_position);
  vec3 normal = own_normal;
  if (material.shadow > 0) {  // The skin, which the transducer dents.
    const float reach_mm = 34;
    const vec3 off = (position - view.dent_at.xyz) / reach_mm;
    const float share = exp(-dot(off, off));
    position += share * view.dent.xyz;
    normal = normalize(normal - 2 * share * length(view.dent.xyz) / reach_mm * off);
  }
  gl_Position = view.to_clip * vec4(position, 1);
  measures = vec4(yield_measures(position, context.y), context.z);
  shade = is_lit_per_fragment ? vec4(normal, context.x) : lit_solid(position, normal, context.x);
}
