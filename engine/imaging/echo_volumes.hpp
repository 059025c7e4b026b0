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

/// Returns, per voxel: the blood's velocity, with -0.4 to 0.4 m/s mapped to each byte's range, and
/// whether clamping the inflow stops it.
[[nodiscard]] EchoVolume flow_volume(const Problem& problem);

/// Samples gas, ice and lesion in a box around them. The box and its sample points are cached.
class LiveVolume {
 public:
  [[nodiscard]] EchoVolume of(const FieldSet& fields);

 private:
  SharedMesh mesh_;
  Box box_;
  VoxelGrid grid_;
  std::vector<MeshPoint> sample_points_;
};

}  // namespace ablate
