#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/imaging/tumour_tissue.hpp"
#include "engine/mesh/nearest_point.hpp"

namespace ablate {

/// Carries a tumour of the planning CT over to another scan, by the deformation of the tissue
/// between the two.
class TumourOutline {
 public:
  TumourOutline(const Problem& problem, const Tumour& tumour);

  /// Returns the distance of a point of the planning CT from the tumour's surface, which is
  /// negative inside it.
  [[nodiscard]] double distance_mm(const Vec3& rest_mm) const;
  /// Returns those distances for the part of a scan's slice that is near enough to hold the contour
  /// at `reach_mm`. It may be empty.
  [[nodiscard]] Voxels<float> distances_mm(const CtSeries& series, const VoxelGrid& slice,
                                           double reach_mm) const;

 private:
  TumourTissue tumours_;
  NearestPoint surface_;
  Box bounds_;
};

}  // namespace ablate
