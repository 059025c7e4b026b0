// These declarations must match ViewUniforms, Material and Style in gpu/render/frame.hpp.

layout(set = 0, binding = 0) uniform View {
  mat4 to_clip;
  vec4 eye;
  vec4 to_light;
  vec4 cut_plane;
  vec4 cut_focus;
} view;

layout(push_constant) uniform Material {
  vec4 colour;
  float rim_opacity;
  float gloss;
  float glow;
  vec4 shift;
  vec4 live_colouring;
} material;

layout(constant_id = 0) const int style = 0;
const int cut_away = 1;
const int ghost = 2;
const int glass_back = 3;
const int cut = 5;
const int painted = 7;
