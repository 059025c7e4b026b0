// A matrix in compressed rows that acts on vectors. Each thread handles one row. An entry is one
// value or three, and then its column.

#define FOR_EACH_PACKED(at, starts) \
  for (int at = texelFetch(starts, thread).x, end = texelFetch(starts, thread + 1).x; at < end; ++at)

int column_of(float bits) { return floatBitsToInt(bits) - (1 << 23); }

vec3 packed_product(isamplerBuffer starts, samplerBuffer entries, samplerBuffer x) {
  vec3 sum = vec3(0);
  FOR_EACH_PACKED(at, starts) {
    const vec2 entry = texelFetch(entries, at).xy;
    sum += entry.x * texelFetch(x, column_of(entry.y)).xyz;
  }
  return sum;
}
