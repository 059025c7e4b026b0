// As gpu/ultrasound/sonograph.cpp has it. Places are on the table, in mm.
const int max_rods = 96;
const int max_bleeds = 4;

// No uniform block: Mesa's software driver compiles those that bound a loop into the shader, and
// leaks megabytes a second doing so.
layout(binding = 0, std140) readonly buffer Scan {
  mat4 to_anatomy;  // These three from rest to a volume's texture coordinates.
  mat4 to_flow;
  mat4 to_live;
  vec4 apex;    // And the radius of the transducer's face.
  vec4 right;   // And half the fan's angle.
  vec4 down;    // And the picture's depth.
  vec4 breath;  // And the time.
  vec4 layout_mm;  // The first pixel's place from the apex, a pixel's size, and pixels in a row.
  float gain_db;
  float coarseness;
  float doppler;
  float clamped;
  ivec4 counts;  // Rods, bleeds, and the picture's rows.
  vec4 bleeds[max_bleeds];   // At rest, with their radii.
  vec4 rods[2 * max_rods];  // Both ends of each piece of metal; with the first its strength.
} scan;

// Along a line, and across the fan.
const ivec2 samples = ivec2(320, 224);

float hash(vec3 point) {
  const uvec3 bits = floatBitsToUint(point) * uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  uint mixed = bits.x ^ (bits.y >> 7 | bits.y << 25) ^ (bits.z >> 15 | bits.z << 17);
  mixed = (mixed ^ mixed >> 16) * 0x7feb352du;
  return float((mixed ^ mixed >> 15) & 0xffffu) / 65535.0;
}
