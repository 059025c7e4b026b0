// What model.vert and live.vert share: a vertex of the cut, or of a painted surface.

#include "view.glsl"
#include "material.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 own_values;
layout(location = 2) in vec2 own_texel;
layout(location = 0) out vec4 shade;  // The light on a painted surface, or the cut's three values.
layout(location = 1) out vec2 coords;

// White light without highlights, so that a painted colour can be read against the legend.
float brightness(vec3 normal, vec3 to_eye) {
  const float diffuse = 0.5 + 0.5 * dot(normal, view.to_light.xyz);
  return mix(0.24 + 0.70 * diffuse * diffuse + 0.14 * abs(dot(normal, to_eye)), 1.0, material.glow);
}

void shade_vertex(vec3 values, vec2 texel) {
  const vec3 on_table = stretched(material.breath, position);
  gl_Position = view.to_clip * vec4(on_table, 1);
  coords = texel;
  shade = style == cut ? vec4(values, 0)
                       : material.colour * brightness(values, normalize(view.eye.xyz - on_table));
}
