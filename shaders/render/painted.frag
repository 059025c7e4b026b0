#version 450

layout(set = 1, binding = 0) uniform sampler2D colour_map;
layout(location = 0) in vec4 shade;
layout(location = 1) in vec2 coords;
layout(location = 0) out vec4 colour;

void main() { colour = vec4(shade.rgb * texture(colour_map, vec2(coords.x, 0.5)).rgb, 1); }
