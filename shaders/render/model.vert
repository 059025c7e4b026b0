#version 450
#extension GL_GOOGLE_include_directive : require
#include "model.glsl"

void main() { shade_vertex(own_values, own_texel); }
