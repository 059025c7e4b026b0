#version 450
#extension GL_GOOGLE_include_directive : require
// Traces one line of the fan into the body. Each sample stores the complex echo of its scatterers,
// the blood's speed towards the transducer, and the echo that has no speckle. Liver echoes with 1.
#include "echo.glsl"
#include "noise.glsl"

layout(local_size_x = 32) in;
layout(binding = 1) uniform sampler3D anatomy;  // See engine/imaging for the volumes' channels.
layout(binding = 2) uniform sampler3D flow;
layout(binding = 3) uniform sampler3D live;
layout(binding = 4) uniform sampler3D bubbles;
layout(binding = 5, rgba32f) uniform image2D lines;
layout(binding = 10) buffer Transmissions { float transmissions[]; };  // There and back.

#include "metal.glsl"

vec4 at(sampler3D volume, mat4 to_texture, vec3 point) {
  return textureLod(volume, (to_texture * vec4(point, 1)).xyz, 0);
}

// Returns a far jump that differs from one picture to the next.
vec3 flicker() {
  return vec3(7.3, 3.1, 5.7) * mod(floor(25 * scan.dent.w), 61);
}

// Returns the blood's speed towards the transducer in m/s, and the echo of any gas that it carries.
vec2 blood_at(vec3 rest, vec3 direction) {
  const vec3 place = (scan.to_flow * vec4(rest, 1)).xyz;
  if (place != clamp(place, 0.0, 1.0)) return vec2(0);
  const vec3 velocity = 0.8 * (textureLod(flow, place, 0).xyz - 128.0 / 255.0);
  const ivec3 size = textureSize(flow, 0);
  const int waveform = int(3 * texelFetch(flow, min(ivec3(place * size), size - 1), 0).a + 0.5);
  const vec2 random = noise(rest / 1.5 + flicker());
  const float pulse = dot(scan.pulse, vec4(equal(ivec4(waveform), ivec4(0, 1, 2, 3))));
  const float speed = -dot(velocity, direction) * pulse * (1.25 + 1.1 * random.x) * step(-0.27, random.y);

  // Gas leaves in the hepatic veins that flow away from where the tissue boils.
  const vec3 away = rest - scan.boiling.xyz;
  const float drains = scan.boiling.w * float(waveform == 0) * (1 - smoothstep(60, 110, length(away))) *
                       smoothstep(0.0, 0.4, dot(away, velocity) / (length(away) * length(velocity) + 1e-3));
  return vec2(speed, 7 * drains * smoothstep(0.24, 0.34, random.y));
}

// What a line has met so far.
struct Pulse {
  float loss_db;
  float impedance;
  float bone;
  float ice;
  float haze;       // Reverberation, which appears behind gas.
  float mirror_mm;  // The depth at which a lung sent it back, or 0.
};

// Returns the echo of the interfaces within a step: the more squarely they are met, the stronger.
float interface_echo(inout Pulse pulse, float impedance, float ice, float step_mm) {
  const float mismatch = abs(impedance - pulse.impedance) / (impedance + pulse.impedance) / step_mm;
  const float bone = smoothstep(0.74, 0.9, impedance);
  const float echo = min(240 * mismatch * mismatch, 17.0) +
                     (13 * max(bone - pulse.bone, 0.0) + 22 * max(ice - pulse.ice, 0.0)) / step_mm;
  pulse.impedance = impedance;
  pulse.bone = bone;
  pulse.ice = ice;
  return echo;
}

// Returns the strength of the scatterers in a medium. `blotch` is its unevenness.
float tissue_echo(vec4 medium, float in_cavity, float blotch, vec3 layer_place, vec3 rest) {
  float echo = 8 * medium.r * medium.r * (1 + scan.coarseness * blotch);
  if (in_cavity < 1) {  // Muscle and fat lie in uneven layers.
    const float layer = noise(layer_place).x + 0.5;
    echo *= 1 + (1 - in_cavity) * (3.2 * layer * layer - 0.85);
  }
  for (int bleed = 0; bleed < scan.counts.y; ++bleed) {
    const float inside = scene.bleeds[bleed].w * (1 + blotch) - distance(rest, scene.bleeds[bleed].xyz);
    echo = mix(echo, 0.2, clamp(inside, 0.0, 1.0));
  }
  return echo;
}

// A lung reflects the pulse, which is taken to run back along its line. That puts a mirror image of
// the liver behind the diaphragm, and repeats of the pleura, the A-lines, behind a rib space.
void follow_mirror(inout Pulse pulse, vec4 medium, float depth_mm, float step_mm, inout float specular) {
  if (pulse.mirror_mm > 0) {
    const float trips = depth_mm / pulse.mirror_mm;
    const float off_mm = (trips - round(trips)) * pulse.mirror_mm;
    specular += 9 * step(1.5, trips) * max(1 - off_mm * off_mm, 0.0);
    pulse.loss_db += (0.1 + 4 / pulse.mirror_mm) * step_mm;
  } else if (medium.b < 0.3 && medium.g < 0.45) {
    pulse.mirror_mm = depth_mm;
    pulse.loss_db += 1;
  }
}

void trace_line(int line, vec3 start, vec3 direction, float step_mm) {
  Pulse pulse = Pulse(0, at(anatomy, scan.to_anatomy, start - scan.dent.xyz).b, 0, 0, 0, 0);
  const float ring_down = 0.35 + hash(vec3(line / 2, scan.boiling.w * scan.dent.w, 1));
  for (int index = 0; index < samples.x; ++index) {
    const float depth_mm = (index + 0.5) * step_mm;
    const float along_mm = pulse.mirror_mm > 0
        ? pulse.mirror_mm - abs(mod(depth_mm, 2 * pulse.mirror_mm) - pulse.mirror_mm) : depth_mm;
        // The wall takes up the dent, and the ribs lift beneath the fat.
    const vec3 point = start + along_mm * direction - exp(-along_mm / 18) * scan.dent.xyz;
    const vec3 in_wall = point - smoothstep(1.0, 9.0, along_mm) * arrived_by(scan.ribs, point);
    const vec4 wall = at(anatomy, scan.to_anatomy, in_wall);
    const vec3 breath = arrived_by(scan.organs, point);
    const vec3 rest = wall.a < 0.5 ? in_wall : point - breath;
    vec4 organ = at(anatomy, scan.to_anatomy, point - breath);
    // Where the organs draw away from the wall, they still fill the cavity.
    if (organ.a < 0.5 && wall.a > 0) organ = at(anatomy, scan.to_anatomy, point - vec3(0, 0, breath.z));
    const vec4 medium = mix(wall, organ, wall.a);
const float blotch = noise(rest / (wall.a < 0.5 ? 11 : 3.4)).x;
    const vec3 live_place = (scan.to_live * vec4(rest, 1)).xyz;
    vec4 treated = vec4(0);
    float gas = 0;
    if (live_place == clamp(live_place, 0.0, 1.0)) {
      treated = textureLod(live, live_place, 0);
      const float froth = noise(rest / 1.3 + step(0.1, treated.a) * flicker()).y;
      const float cloud = max(treated.r * (1 + 3 * blotch) + 0.9 * sqrt(treated.r) * froth, 0.0);
      gas = cloud * (1.1 + 2 * froth);
    }

    float echo = tissue_echo(medium, wall.a, blotch, start / 16 + direction * along_mm / 1.5, rest) *
                 (1 - 0.2 * treated.b);
    float specular = interface_echo(pulse, medium.b, treated.g, step_mm);
    vec2 blood = vec2(0);
    if (echo < 0.3 && treated.b < 0.5 && scan.scale_m_s + scan.boiling.w > 0) blood = blood_at(rest, direction);
    follow_mirror(pulse, medium, depth_mm, step_mm, specular);
    if (scan.contrast.w > 0) {  // The mode suppresses tissue, and destroyed tissue takes up nothing.
      echo = 0.06 * echo + 6 * dot(at(bubbles, scan.to_bubbles, rest).rgb, scan.contrast.xyz) *
                               (1 + blotch) * (1 - smoothstep(0.35, 0.6, treated.b));
      specular *= 0.1;
    }

    const float transmission = exp2(-pulse.loss_db / 6.02);
    pulse.haze = max(pulse.haze * exp(-step_mm / 30),
                     transmission * max(0.6 * step(medium.b, 0.4), 1.1 * gas * ring_down));
    const float diffuse = 0.72 * max((echo + 15 * gas + 0.5 * specular + blood.y) * transmission, pulse.haze);
    const float smoothing = scan.gains_db.w;
    // Mirrored scatterers would make a symmetric pattern, so the speckle is that of the place shown.
    const vec3 shown = rest + (depth_mm - along_mm) * direction;
    imageStore(lines, ivec2(index, line),
               vec4((1 - smoothing) * diffuse * scattering(shown / cell_mm() + scan.contrast.w * flicker()),
                    blood.x * step(0.2, transmission), smoothing * diffuse + 0.6 * specular * transmission));
    transmissions[index * samples.y + line] = pulse.mirror_mm > 0 ? 0 : transmission;

    const float db_cm = 16 * medium.g * medium.g + 12 * smoothstep(0.5, 0.9, pulse.ice);
    const float excess = (db_cm - compensated_db_cm) * (db_cm > 1.5 ? 2.0 : 0.6);
    pulse.loss_db = max(pulse.loss_db + (0.2 * scan.megahertz * excess + 1.7 * gas) * step_mm, -7.0);
  }
}

void main() {
  const int line = int(gl_GlobalInvocationID.x);
  const float angle = scan.right.w * (2 * (line + 0.5) / samples.y - 1);
  const vec3 direction = cos(angle) * scan.down.xyz + sin(angle) * scan.right.xyz;
  const vec3 start = scan.apex.xyz + scan.apex.w * direction;
  const float step_mm = scan.down.w / samples.x;
  trace_line(line, start, direction, step_mm);
  for (int rod = 0; rod < scan.counts.x; ++rod) {
    add_metal(line, start, direction, step_mm, scene.rods[2 * rod], scene.rods[2 * rod + 1]);
  }
}
