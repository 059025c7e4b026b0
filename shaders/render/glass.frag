#version 450
#extension GL_GOOGLE_include_directive : require
#include "view.glsl"
#include "glass.glsl"

// The centroid keeps a sample at a triangle's edge from extrapolating the normal.
layout(location = 0) in vec4 shade;
layout(location = 1) centroid in vec4 measures;
layout(location = 2) in vec4 position;
layout(location = 3) centroid in vec4 normal;
layout(location = 4) flat in vec4 look;
layout(location = 5) in float height;
layout(location = 0) out vec4 colour;

void main() {
  colour = shade;
  if (is_lit_per_fragment) {
    const float share = clamp(position.w, 0.0, 1.0) * share_of(measures);
    const bool is_solid = int(measures.w + 0.5) == ghost && share >= whole;
    colour = is_solid ? vec4(0) : lit_glass(position.xyz, normal, shade, look) * share;
  }
  if (height < 0 || (height == 0 && side > 0)) colour = vec4(0);
}
