#include "engine/imaging/doppler.hpp"

#include <glm/packing.hpp>
#include <numbers>

#include "engine/base/random.hpp"
#include "engine/physics/blood_flow.hpp"

namespace ablate {
namespace {

constexpr double max_speed_m_s = 0.4;
constexpr double byte_zero = 128.0 / 255;

Waveform waveform_of(const Tissue& vessel) {
  if (vessel.role == Role::artery)
    return vessel.fed_by_inflow ? Waveform::hepatic_artery : Waveform::aorta;
  return vessel.fed_by_inflow ? Waveform::portal_vein : Waveform::hepatic_vein;
}

/// Returns a periodic bell with a mean of 0 and a height of 1 above its base. All is in beats.
double wave(double beat, double peak, double width) {
  const double from_peak = std::remainder(beat - peak, 1) / width;
  return std::exp(-from_peak * from_peak) - width / std::numbers::inv_sqrtpi;
}

}  // namespace

EchoVolume flow_volume(const Problem& problem) {
  const VoxelGrid grid = VoxelGrid::filling(problem.anatomy.domain, 2);
  EchoVolume volume{grid, std::vector(grid.count(), glm::packUnorm4x8({Vec3(byte_zero), 0}))};
  const BloodFlow blood(problem);
  const auto voxel_at = [&](const Vec3& point) {
    return glm::clamp(glm::ivec3((point - problem.anatomy.domain.low) / grid.spacing_mm()), {},
                      grid.size - 1);
  };
  for (const BloodFlow::Stretch& stretch : blood.stretches()) {
    const double section_m2 = 1e-6 * std::numbers::pi * stretch.rod.radius * stretch.rod.radius;
    const Vec3 velocity = glm::normalize(stretch.rod.to - stretch.rod.from) *
                          (blood.flow_m3_s(stretch.tube) / section_m2);
    const Waveform waveform = waveform_of(problem.tissues[problem.vessels[stretch.tube].tissue]);
    const Rod reach{stretch.rod.from, stretch.rod.to, stretch.rod.radius + 1};
    const glm::ivec3 low = voxel_at(reach.bounds().low);
    const VoxelGrid part{voxel_at(reach.bounds().high) - low + 1};
    for (std::size_t index = 0; index < part.count(); ++index) {
      const glm::ivec3 at = low + part.place(index);
      if (reach.distance(grid.position_mm(at)) > 0) continue;
      volume.values[grid.index(at)] = glm::packUnorm4x8(
          {byte_zero + 0.5 * velocity / max_speed_m_s, static_cast<int>(waveform) / 3.0});
    }
  }
  return volume;
}

/// A hepatic vein has its S and D waves, and flows backwards as the atrium contracts. The portal
/// vein barely undulates. The hepatic artery flows on in diastole, and the aorta all but stops.
glm::vec4 pulse_factors(double time_s, double pulse_per_min, bool is_clamped) {
  // A rate that crept up would add its change, times the whole time, to the beat.
  const double beat = time_s * 4 * std::round(pulse_per_min / 4) / 60;
  const double inflow = is_clamped ? 0 : 1;
  return {1 + 1.5 * wave(beat, 0.25, 0.13) + 0.9 * wave(beat, 0.62, 0.11) -
              1.15 * wave(beat, 0.95, 0.09),
          inflow * (1 + 0.18 * wave(beat, 0.4, 0.2)),
          inflow * (1 + 1.15 * wave(beat, 0.18, 0.07) + 0.45 * wave(beat, 0.36, 0.17)),
          1 + 4.6 * wave(beat, 0.16, 0.08) - 0.6 * wave(beat, 0.38, 0.05)};
}

Spectrum doppler_spectrum(const EchoVolume& flow, const DopplerGate& gate, const glm::vec4& pulse,
                          std::uint64_t seed) {
  constexpr int scatterers = 60;
  constexpr double wall_filter = 0.04;  // The share of the scale that is taken for moving tissue.
  Random random(seed);
  Spectrum power{};
  const auto bins = static_cast<double>(power.size());
  for (int scatterer = 0; scatterer < scatterers; ++scatterer) {
    const Vec3 point_mm = gate.rest_mm +
                          random.between(-0.5, 0.5) * DopplerGate::length_mm * gate.direction +
                          random.jitter(0.8);
    const glm::ivec3 at = glm::round((point_mm - flow.grid.origin_mm) / flow.grid.spacing_mm());
    if (!flow.grid.contains(at)) continue;
    const glm::dvec4 blood = glm::unpackUnorm4x8(flow.values[flow.grid.index(at)]);
    const Vec3 velocity_cm_s = 200 * max_speed_m_s * (Vec3(blood) - byte_zero);
    // Blood is slower at the wall than on the axis, and the beam spans a range of angles.
    const double profile = 1.5 * std::sqrt(random.between(0, 1));
    const double towards_cm_s = -pulse[static_cast<int>(std::lround(3 * blood.w))] * profile *
                                glm::dot(velocity_cm_s, gate.direction + random.jitter(0.07));
    const double share = std::remainder(towards_cm_s / gate.scale_cm_s, 2);
    if (std::abs(share) > wall_filter)
      power.at(static_cast<std::size_t>(std::min((0.5 + 0.5 * share) * bins, bins - 1))) += 1;
  }
  for (float& each : power)
    each = static_cast<float>(1 - std::exp(-0.55 * each - random.between(0, 0.06)));
  return power;
}

}  // namespace ablate
