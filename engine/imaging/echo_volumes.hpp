#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/physics/problem.hpp"

// The volumes that the ultrasound shaders read: four bytes per voxel, in the rest frame.

namespace ablate {

using EchoVolume = Voxels<std::uint32_t>;
using SharedVolume = std::shared_ptr<const EchoVolume>;

/// Returns, per voxel: sqrt(echo / 8), sqrt(attenuation / 16), impedance / 2.55, and whether the
/// voxel is in the body cavity.
[[nodiscard]] EchoVolume acoustic_volume(const Problem& problem, const Body& body);

/// Returns the acoustic volume of `after` from that of `before`, which differs only in its injected
/// fluid. It paints only where that is.
[[nodiscard]] EchoVolume with_fluid_moved(EchoVolume volume, const Problem& before,
                                          const Problem& after, const Body& body);

/// Returns, per voxel: the echo of microbubbles in the arterial, portal and late phases, where a
/// quarter of a byte's range is the liver at its brightest.
[[nodiscard]] EchoVolume bubble_volume(const Problem& problem, const Body& body);

/// Returns the weights of those three echoes, that long after a bolus.
[[nodiscard]] Vec3 bubble_weights(double after_s);
/// Returns "Arterial", "Portal" or "Late", or nothing before the bubbles arrive and once they are
/// gone.
[[nodiscard]] std::string_view bubble_phase(double after_s);

/// Samples gas, ice, destroyed tissue and boiling, in that order, in a box around them. The box and
/// its sample points are cached.
class LiveVolume {
 public:
  [[nodiscard]] EchoVolume of(const FieldSet& fields);
  /// The centre of the tissue that boiled in the latest fields, if any did.
  [[nodiscard]] const std::optional<Vec3>& boiling_mm() const { return boiling_mm_; }

 private:
  std::optional<Vec3> boiling_mm_;
  SharedMesh mesh_;
  Box box_;
  VoxelGrid grid_;
  std::vector<MeshPoint> sample_points_;
};

}  // namespace ablate
