// These declarations must match gpu/ultrasound/ultrasound_renderer.cpp. Positions are in table
// coordinates, in mm.
#include "../common/stretch.glsl"

const int max_rods = 96;
const int max_bleeds = 4;

struct Scan {
  mat4 to_anatomy;  // These four map rest positions to a volume's texture coordinates.
  mat4 to_flow;
  mat4 to_live;
  mat4 to_bubbles;
  vec4 apex;    // xyz: the fan's apex. w: radius of the transducer's face.
  vec4 right;   // xyz: the picture's right. w: half the fan's angle.
  vec4 down;    // xyz: the picture's down. w: its depth.
  Stretch organs;
  Stretch ribs;
  vec4 dent;    // xyz: how far pressure has moved the skin. w: time in s.
  vec4 layout_mm;  // xy: the picture's corner from the apex. z: pixel size. w: pixels per row.
  vec4 window_mm;  // The two corners of what is shown, from the apex.
  vec4 gains_db;   // xyz: at the top, the middle and the bottom. w: the speckle's smoothing.
  vec4 box;        // The colour box. xy: the angle and depth of its centre. zw: half its size.
  vec4 pulse;      // The speed of each waveform, as a multiple of its mean.
  vec4 contrast;   // xyz: the weights of the bubbles' phases. w: 1 in the contrast mode.
  vec4 boiling;    // xyz: the rest position of boiling tissue. w: 1 if there is any.
  float megahertz;
  float focus_mm;
  float coarseness;
  float scale_m_s;  // Of the colour Doppler; 0 while that is off.
  ivec4 counts;  // Numbers of rods, bleeds and picture rows.
};

// This is a storage buffer, not a uniform block: Mesa's software driver compiles uniforms that
// bound a loop into the shader, and leaks megabytes per second doing so.
layout(binding = 0, std140) readonly buffer Scene {
  Scan settings;
  vec4 bleeds[max_bleeds];   // xyz: rest position. w: radius.
  vec4 rods[2 * max_rods];  // Both ends of each metal rod. The first's w is its echo strength, and the
                            // second's is 1 at a tip and 0 where the shaft goes on.
} scene;

// That driver reads a buffer slowly, so each invocation reads it once and then does many samples.
Scan scan = scene.settings;
const int rows_per_invocation = 16;

// Samples along each line, and lines across the fan.
const ivec2 samples = ivec2(320, 224);

// The focused picture holds a speed in one byte, as a multiple of the colour scale.
const float zero_speed = 128.0 / 255.0;
const float speed_range = 7;

// The scanner's gain rises with depth to suit liver, in dB per cm and MHz.
const float compensated_db_cm = 0.56;

// Returns the spacing of independent scatterers, which stands for the length of the pulse.
float cell_mm() {
  return 2.17 / scan.megahertz;
}

float hash(vec3 point) {
  const uvec3 bits = floatBitsToUint(point) * uvec3(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u);
  uint mixed = bits.x ^ (bits.y >> 7 | bits.y << 25) ^ (bits.z >> 15 | bits.z << 17);
  mixed = (mixed ^ mixed >> 16) * 0x7feb352du;
  return float((mixed ^ mixed >> 15) & 0xffffu) / 65535.0;
}
