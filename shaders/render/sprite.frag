#version 450

layout(set = 1, binding = 0) uniform sampler2D picture;
layout(location = 0) in vec2 texel;
layout(location = 0) out vec4 colour;

void main() { colour = texture(picture, texel); }
