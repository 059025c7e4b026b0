// What model.vert and live.vert share.

#include "view.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 own_values;
layout(location = 2) in vec2 own_texel;

// For a surface, the lit colour with premultiplied alpha. For the cut, the three vertex values.
layout(location = 0) out vec4 shade;
// For a surface, the height above the cut, and the distance from the line of sight to the focus in
// units of the clear radius. For the cut and painted surfaces, the texture coordinates.
layout(location = 1) out vec2 coords;

// Lighting is per vertex, which a software driver draws twice as fast as per fragment.
vec4 light(vec3 normal, vec3 to_eye) {
  const float facing = abs(dot(normal, to_eye));
  const float diffuse = 0.5 + 0.5 * dot(normal, view.to_light.xyz);
  const float highlight = pow(max(dot(normal, normalize(view.to_light.xyz + to_eye)), 0.0), 22.0);
  const float rim = pow(max(1 - facing, 0.0), 2.2);
  const float opacity = mix(material.colour.a, material.rim_opacity, rim);
  const float brightness = 0.24 + 0.70 * diffuse * diffuse + 0.14 * facing;
  const vec3 colour = material.colour.rgb * mix(brightness, 1.0, material.glow);
  return vec4(colour * opacity + material.gloss * highlight, opacity);
}

void shade_vertex(vec3 values, vec2 texel) {
  gl_Position = view.to_clip * vec4(position + material.shift.xyz, 1);
  if (style == cut) {
    shade = vec4(values, 0);
    coords = texel;
    return;
  }
  const vec3 to_eye = normalize(view.eye.xyz - position);
  shade = light(style == glass_back ? -values : values, to_eye);
  const vec3 off_line = cross(view.cut_focus.xyz - position, to_eye);
  coords = vec2(dot(view.cut_plane, vec4(position, 1)), length(off_line) / view.cut_focus.w);
  if (style == painted) coords = texel;
}
