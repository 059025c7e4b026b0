// Value noise from a hash. On Mesa's software driver this is several times as quick as a texture.

// Rotates the lattice, so that it aligns with no plane that a user is likely to scan.
const mat3 to_lattice = mat3(0.80, 0.48, -0.36, -0.36, 0.864, 0.352, 0.48, -0.152, 0.864);

uint mixed(uint bits) {
  bits = (bits ^ bits >> 15) * 0x7feb352du;
  return (bits ^ bits >> 13) * 0x846ca68bu;
}

// Returns two uniform numbers within -0.5 to 0.5 for a corner of the lattice.
vec2 corner(uint key) {
  const uint bits = mixed(key);
  return vec2(int(bits), int(bits << 12)) / 4294967296.0;
}

vec2 edge(uint key, float share) {
  return mix(corner(key), corner(key + 0x9e3779b1u), share);
}

// Returns two smooth noises within -0.5 to 0.5, which vary over a distance of 1.
vec2 noise(vec3 point) {
  const uvec3 stride = uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  const vec3 cell = to_lattice * point;
  const uvec3 keys = uvec3(ivec3(floor(cell))) * stride;
  const uint key = keys.x + keys.y + keys.z;
  const vec3 share = fract(cell);
  return mix(mix(edge(key, share.x), edge(key + stride.y, share.x), share.y),
             mix(edge(key + stride.z, share.x), edge(key + stride.y + stride.z, share.x), share.y),
             share.z);
}

// Returns a complex number that is nearly normal, with a mean magnitude of 1. Interpolation lowers
// the variance between the lattice's corners, and that is undone.
vec2 scattering(vec3 point) {
  const vec3 share = fract(to_lattice * point);
  const vec3 kept = 1 - 2 * share * (1 - share);
  return 2.76 * inversesqrt(kept.x * kept.y * kept.z) * noise(point);
}
