// A matrix in compressed rows that acts on vectors. Each thread handles one row. An entry's last
// float is its column.

#define FOR_EACH_PACKED(at, starts) \
  for (int at = texelFetch(starts, thread).x, end = texelFetch(starts, thread + 1).x; at < end; ++at)

vec3 packed_product(isamplerBuffer starts, samplerBuffer entries, samplerBuffer x) {
  vec3 sum = vec3(0);
  FOR_EACH_PACKED(at, starts) {
    const vec4 entry = texelFetch(entries, at);
    sum += entry.x * texelFetch(x, int(entry.w)).xyz;
  }
  return sum;
}
