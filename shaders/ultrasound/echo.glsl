// These declarations must match gpu/ultrasound/ultrasound_renderer.cpp. Positions are in table
// coordinates, in mm.
const int max_rods = 96;
const int max_bleeds = 4;

// This is a storage buffer, not a uniform block: Mesa's software driver compiles uniforms that
// bound a loop into the shader, and leaks megabytes per second doing so.
layout(binding = 0, std140) readonly buffer Scan {
  mat4 to_anatomy;  // These three map rest positions to a volume's texture coordinates.
  mat4 to_flow;
  mat4 to_live;
  vec4 apex;    // xyz: the fan's apex. w: radius of the transducer's face.
  vec4 right;   // xyz: the picture's right. w: half the fan's angle.
  vec4 down;    // xyz: the picture's down. w: its depth.
  vec4 breath;  // xyz: the organs' shift with the breath. w: time in s.
  vec4 layout_mm;  // xy: the picture's corner from the apex. z: pixel size. w: pixels per row.
  float gain_db;
  float coarseness;
  float doppler;
  float clamped;
  ivec4 counts;  // Numbers of rods, bleeds and picture rows.
  vec4 bleeds[max_bleeds];   // xyz: rest position. w: radius.
  vec4 rods[2 * max_rods];  // Both ends of each metal rod. The first end's w is its echo strength.
} scan;

// Samples along each line, and lines across the fan.
const ivec2 samples = ivec2(320, 224);

float hash(vec3 point) {
  const uvec3 bits = floatBitsToUint(point) * uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  uint mixed = bits.x ^ (bits.y >> 7 | bits.y << 25) ^ (bits.z >> 15 | bits.z << 17);
  mixed = (mixed ^ mixed >> 16) * 0x7feb352du;
  return float((mixed ^ mixed >> 15) & 0xffffu) / 65535.0;
}
