#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/physics/problem.hpp"

// What the ultrasound's shaders read: four bytes a voxel, in the tissue at rest.

namespace ablate {

using EchoVolume = Voxels<std::uint32_t>;
using SharedVolume = std::shared_ptr<const EchoVolume>;

/// sqrt(echo / 8), sqrt(attenuation / 16), impedance / 2.55, and whether the place is in the
/// cavity.
[[nodiscard]] EchoVolume acoustic_volume(const Problem& problem, const Body& body);

/// The blood's velocity, with 0.4 m/s either way as a byte's range, and whether the clamp stops it.
[[nodiscard]] EchoVolume flow_volume(const Problem& problem);

/// Gas, ice and lesion, in a box round them that it keeps from one moment to the next.
class LiveVolume {
 public:
  [[nodiscard]] EchoVolume of(const FieldSet& fields);

 private:
  SharedMesh mesh_;
  Box box_;
  VoxelGrid grid_;
  std::vector<MeshPoint> places_;
};

}  // namespace ablate
