// Adds a metal rod's echo to a traced line. Metal shows only within the slice. It is a mirror, so it
// is brightest, and rings longest, where the line meets it squarely; its tip scatters at any angle.
void add_metal(int line, vec3 start, vec3 direction, float step_mm, vec4 from, vec4 to) {
  const int rings = 5;
  const float ring_mm = 1.5;
  const vec3 normal = cross(scan.right.xyz, scan.down.xyz);
  const float length_mm = distance(from.xyz, to.xyz);
  const vec3 axis = (to.xyz - from.xyz) / length_mm;
  const float cosine = dot(axis, direction);
  const float sine_squared = max(1 - cosine * cosine, 1e-3);
  const vec3 offset = from.xyz - start;
  const float along = clamp((cosine * dot(offset, direction) - dot(offset, axis)) / sine_squared, 0.0, length_mm);
  const float middle_mm = dot(offset + along * axis, direction);
  if (length(offset + along * axis - middle_mm * direction) > 4) return;

  const float shaft = 1.5 + 9 * sqrt(sine_squared) + 12 * sine_squared * sine_squared * sine_squared;
  const float ringing = 0.05 + 0.38 * sine_squared * sine_squared;
  const float reach_mm = min(2 * inversesqrt(sine_squared), 30.0);
  const int last = min(int((middle_mm + reach_mm + rings * ring_mm) / step_mm), samples.x - 1);
  for (int index = max(int((middle_mm - reach_mm) / step_mm), 0); index <= last; ++index) {
    float echo = 0;
    float strength = from.w;
    for (int ring = 0; ring < rings; ++ring) {
      const vec3 point = ((index + 0.5) * step_mm - ring_mm * ring) * direction - offset;
      const float on_axis_mm = clamp(dot(point, axis), 0.0, length_mm);
      const vec3 gap = point - on_axis_mm * axis;
      const float out_of_plane = dot(gap, normal);
      const float blur = 6 * (dot(gap, gap) - out_of_plane * out_of_plane) + 0.55 * out_of_plane * out_of_plane;
      const float tip = to.w * smoothstep(length_mm - 2.5, length_mm, on_axis_mm);
      const bool is_own = on_axis_mm > 0 && (to.w > 0 || on_axis_mm < length_mm);  // Not at a joint.
      echo += float(is_own) * strength * (shaft + 14 * tip) * exp(-blur);
      strength *= ringing;
    }
    vec4 value = imageLoad(lines, ivec2(index, line));
    value.a += (1 - 0.7 * scan.contrast.w) * echo * transmissions[index * samples.y + line];
    imageStore(lines, ivec2(index, line), value);
  }
}
