#version 450

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 corner;
layout(location = 0) out vec2 texel;

void main() {
  gl_Position = vec4(position, 1);
  texel = corner;
}
