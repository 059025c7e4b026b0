// Value noise from a hash. On Mesa's software driver this is several times as quick as a texture.

// Rotates the lattice, so that it aligns with no plane that a user is likely to scan.
const mat3 to_lattice = mat3(0.80, 0.48, -0.36, -0.36, 0.864, 0.352, 0.48, -0.152, 0.864);

uint mixed(uint bits) {
  bits = (bits ^ bits >> 15) * 0x7feb352du;
  return (bits ^ bits >> 13) * 0x846ca68bu;
}

// Returns two random numbers for a corner of the lattice. They are uniform within -0.5 to 0.5, until
// `tails` stretches the outer ones.
vec2 corner(uint key, float tails) {
  const uint bits = mixed(key);
  const vec2 even = vec2(int(bits), int(bits << 12)) / 4294967296.0;
  return even * (1 + tails * even * even * even * even);
}

vec2 edge(uint key, float share, float tails) {
  return mix(corner(key, tails), corner(key + 0x9e3779b1u, tails), share);
}

vec2 interpolated(vec3 point, float tails) {
const uvec3 stride = uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  const vec3 cell = to_lattice * point;
  const uvec3 keys = uvec3(ivec3(floor(cell))) * stride;
  const uint key = keys.x + keys.y + keys.z;
  const vec3 share = fract(cell);
    const vec2 below = mix(edge(key, share.x, tails), edge(key + stride.y, share.x, tails), share.y);
  const uint next = key + stride.z;
  const vec2 above = mix(edge(next, share.x, tails), edge(next + stride.y, share.x, tails), share.y);
  return mix(below, above, share.z);
}

// Returns two smooth noises within -0.5 to 0.5, which vary over a distance of 1.
vec2 noise(vec3 point) {
  return interpolated(point, 0);
}

// Returns a complex number that is nearly normal, with a mean magnitude of 1. Interpolation lowers
// the variance between the lattice's corners, and that is undone.
vec2 scattering(vec3 point) {
  const vec3 share = fract(to_lattice * point);
  const vec3 kept = 1 - 2 * share * (1 - share);
  const float normal_tails = 19.2;  // Gives a kurtosis of 2.9, and a deviation of 0.449.
  return 1.777 * inversesqrt(kept.x * kept.y * kept.z) * interpolated(point, normal_tails);
}
