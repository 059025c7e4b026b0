#pragma once

#include <glm/vec4.hpp>

#include "engine/imaging/echo_volumes.hpp"

// Blood as Doppler ultrasound sees it. The mean flow is the solver's, and the waveforms are
// assumed.
namespace ablate {

enum class Waveform : std::uint8_t { hepatic_vein, portal_vein, hepatic_artery, aorta };

/// Returns, per voxel: the blood's mean velocity, with -0.4 to 0.4 m/s mapped to each byte's range,
/// and its `Waveform`, with 0 to 3 mapped likewise.
[[nodiscard]] EchoVolume flow_volume(const Problem& problem);

/// Returns each waveform's speed at that moment, as a multiple of its mean.
[[nodiscard]] glm::vec4 pulse_factors(double time_s, double pulse_per_min, bool is_clamped);

/// The sample volume of pulsed-wave Doppler.
struct DopplerGate {
  static constexpr double length_mm = 4;

  Vec3 rest_mm{};
  Vec3 direction{};  ///< Of the beam, away from the transducer.
  double scale_cm_s = 0;
};

/// The power from 0 to 1 at each speed towards the transducer, from minus the scale to plus it.
using Spectrum = std::array<float, 96>;

/// Speeds beyond the scale wrap round to its other end. `seed` chooses the speckle.
[[nodiscard]] Spectrum doppler_spectrum(const EchoVolume& flow, const DopplerGate& gate,
                                        const glm::vec4& pulse, std::uint64_t seed);

}  // namespace ablate
