#pragma once

#include "engine/patient/trunk_scan.hpp"

namespace ablate {

/// The layers of the wall, which are found along rays from the trunk's long axis.
struct ScannedWall {
  Vec3 axis_mm{};  ///< It lies in front of the trunk's middle, which the spine may reach.
  SharedShape skin;
  SharedShape fascia;  ///< Contains all beneath the fat under the skin.
};

/// Returns nullopt if the CT shows no body round the liver. Where the scan's field of view cuts the
/// body, the skin is put further out, so that unscanned tissue lies under it.
[[nodiscard]] std::optional<ScannedWall> find_wall(const TrunkScan& scan);

/// Returns the space within the wall's muscle and bone.
[[nodiscard]] SharedShape find_cavity(const TrunkScan& scan, const ScannedWall& wall,
                                      const Mask& bone);

}  // namespace ablate
