// Declarations that all kernels share. engine/physics/kernels.hpp says what each kernel computes,
// and gpu/compute/dispatches.cpp binds its arrays.

layout(local_size_x = 128) in;

#define INPUT(index) layout(binding = index) uniform samplerBuffer
#define INTEGERS(index) layout(binding = index) uniform isamplerBuffer
#define OUTPUT(index, type, name) \
  layout(binding = index, std430) writeonly buffer name##_block { type name[]; }

// Declares the block of scalars, and a ratio of two that is 0 unless its divisor exceeds 1e-30.
#define SCALARS(index)                                                      \
  layout(binding = index) uniform scalar_block { vec4 scalars[64]; };       \
  float scalar(int slot) { return scalars[slot >> 2][slot & 3]; }           \
  float ratio(int over, int under) {                                        \
    return scalar(under) > 1e-30 ? scalar(over) / scalar(under) : 0.0;      \
  }

#define thread int(gl_GlobalInvocationID.x)

vec4 gather(samplerBuffer from, ivec4 at) {
  return vec4(texelFetch(from, at.x).x, texelFetch(from, at.y).x, texelFetch(from, at.z).x,
              texelFetch(from, at.w).x);
}

// Column k of the result holds component k of the four texels.
mat4 gather_texels(samplerBuffer from, ivec4 at) {
  return transpose(mat4(texelFetch(from, at.x), texelFetch(from, at.y), texelFetch(from, at.z),
                        texelFetch(from, at.w)));
}

ivec4 law_bins(ivec4 origins, vec4 enthalpy, int first_bin, int last_bin) {
  return origins + clamp(ivec4(floor(enthalpy)), first_bin, last_bin);
}
