// These declarations must match ViewUniforms and Style in gpu/render/frame.hpp.

layout(set = 0, binding = 0) uniform View {
  mat4 to_clip;
  vec4 eye;
  vec4 to_light;
  vec4 to_fill_light;
  vec4 to_sky;
  vec4 cut_plane;
  vec4 cut_focus;
  vec4 dent_at;
  vec4 dent;
  vec4 shadow_rods[16];
  int shadow_rod_count;
  float cut_softness;
} view;

layout(constant_id = 0) const int style = 0;
const int cut_away = 1;
const int ghost = 2;
const int cut = 5;
const int veil = 8;

// Light at each fragment costs a software driver twice as much as light at each vertex.
layout(constant_id = 1) const bool is_lit_per_fragment = false;
