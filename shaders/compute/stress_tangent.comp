#version 450
#extension GL_GOOGLE_include_directive : require
#include "kernel.glsl"
#include "domains.glsl"

INPUT(5) tangent;
layout(push_constant) uniform constants {
  int threads;
  float stabiliser;
};

void main() {
  if (thread >= threads) return;
  const mat3 gradient = displacement_gradient();
  const vec3 normal = normal_part(gradient);
  const vec3 shear = shear_part(gradient);
  const vec4 first = texelFetch(tangent, 2 * thread);
  const vec4 second = texelFetch(tangent, 2 * thread + 1);
  const float twice_shear = 2 * first.w;
  const float lame = second.w - twice_shear / 3;
  const float along = contract(first.xyz, second.xyz, normal, shear);
  write_flux(texelFetch(materials, thread), stabiliser, gradient,
             twice_shear * normal + lame * trace(gradient) + along * first.xyz,
             twice_shear * shear + along * second.xyz);
}
