#version 450

// The cut plane: tissue, the field over it, and outlines over both.

layout(set = 1, binding = 0) uniform sampler2D tissue_map;  // Depth in organ, tumour, blood, other.
layout(set = 2, binding = 0) uniform sampler2D colour_map;
layout(location = 0) in vec4 values;  // Colour-map coordinate, lesion level, ice level.
layout(location = 1) in vec2 texel;
layout(location = 0) out vec4 colour;

const vec3 organ_colour = vec3(0.27, 0.135, 0.12);
const vec3 tumour_colour = vec3(0.98, 0.84, 0.42);
const vec3 blood_colour = vec3(0.20, 0.33, 0.68);
const vec3 other_colour = vec3(0.42, 0.40, 0.34);

void paint(vec3 paint_colour, float opacity) { colour = mix(colour, vec4(paint_colour, 1), opacity); }

void main() {
  // Distances from each border, in pixels.
  const vec4 depth = texture(tissue_map, texel) - 0.5;
  const vec4 tissue = depth / (fwidth(depth) + 1e-4);
  const vec2 level = values.yz / (fwidth(values.yz) + 1e-6);
  const vec4 inside = clamp(tissue + 0.5, 0.0, 1.0);
  const vec4 on_border = clamp(1.25 - abs(tissue), 0.0, 1.0);
  const vec2 on_level = clamp(1.3 - abs(level), 0.0, 1.0);
  const vec4 field = texture(colour_map, vec2(values.x, 0.5));

  colour = vec4(organ_colour, 1) * (0.74 * inside.r);
  paint(other_colour, 0.8 * inside.a);
  paint(0.72 * tumour_colour, 0.9 * inside.g);
  paint(field.rgb, field.a);
  paint(blood_colour, 0.95 * inside.b);
  paint(vec3(0.80, 0.50, 0.44), 0.55 * on_border.r);
  paint(vec3(0.50, 0.66, 0.98), 0.8 * on_border.b);
  paint(vec3(0.30, 0.95, 0.62), on_border.g);
  paint(vec3(0.55, 0.90, 1.0), on_level.y);
  paint(vec3(1), on_level.x);
}
