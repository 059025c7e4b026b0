// A sliced matrix.

#include "slices.glsl"

INTEGERS(1) columns;
INPUT(2) values;

#define FOR_EACH_ENTRY(at) for (int at = 4 * slice.x + (thread & 3); at < 4 * slice.y; at += 4)

vec4 values_at(int at) { return texelFetch(values, at + 4 * (slice.z - slice.x)); }
