// Each thread handles one smoothing domain. A symmetric tensor is stored as (xx, yy, zz) and (xy,
// yz, zx).

#include "packed.glsl"

INTEGERS(0) gradient_starts;
INPUT(1) gradient_entries;
INPUT(2) materials;
OUTPUT(3, vec4, flux);
INPUT(4) displacements;

mat3 displacement_gradient() {
  mat3 sum = mat3(0);
  FOR_EACH_PACKED(at, gradient_starts) {
    const vec4 entry = texelFetch(gradient_entries, at);
    sum += outerProduct(texelFetch(displacements, column_of(entry.w)).xyz, entry.xyz);
  }
  return sum;
}

vec3 normal_part(mat3 g) { return vec3(g[0].x, g[1].y, g[2].z); }

vec3 shear_part(mat3 g) { return 0.5 * vec3(g[0].y + g[1].x, g[1].z + g[2].y, g[2].x + g[0].z); }

float trace(mat3 g) { return g[0].x + g[1].y + g[2].z; }

float contract(vec3 a_normal, vec3 a_shear, vec3 b_normal, vec3 b_shear) {
  return dot(a_normal, b_normal) + 2 * dot(a_shear, b_shear);
}

void write_flux(vec4 material, float stabiliser, mat3 gradient, vec3 n, vec3 s) {
  const float stabiliser_modulus = stabiliser * material.y / (2 * (1 + material.z));
  flux[3 * thread].xyz = material.x * (vec3(n.x, s.x, s.z) - stabiliser_modulus * gradient[0]);
  flux[3 * thread + 1].xyz = material.x * (vec3(s.x, n.y, s.y) - stabiliser_modulus * gradient[1]);
  flux[3 * thread + 2].xyz = material.x * (vec3(s.z, s.y, n.z) - stabiliser_modulus * gradient[2]);
}
