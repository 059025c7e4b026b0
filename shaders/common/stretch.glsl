// The displacement by breathing. This must match Stretch in engine/patient/motion.hpp, and
// ShaderStretch in gpu/core/shader_stretch.hpp.

struct Stretch {
  vec4 shift;  // With the least share in w.
  vec4 share;  // Its gradient, and in w its value at the origin.
};

vec3 stretched(Stretch stretch, vec3 point) {
  return point + clamp(dot(stretch.share, vec4(point, 1)), stretch.shift.w, 1.0) * stretch.shift.xyz;
}

// Returns the displacement of the tissue that has arrived at that point.
vec3 arrived_by(Stretch stretch, vec3 point) {
  const float swelling = 1 + dot(stretch.share.xyz, stretch.shift.xyz);
  return clamp(dot(stretch.share, vec4(point, 1)) / swelling, stretch.shift.w, 1.0) * stretch.shift.xyz;
}
