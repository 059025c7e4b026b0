#pragma once

#include "engine/imaging/tumour_tissue.hpp"
#include "engine/mesh/nearest_point.hpp"
#include "engine/procedure/status.hpp"

namespace ablate {

/// What a treatment changes on a CT: the shrunken zone, which does not enhance, its hyperaemic rim,
/// gas and ice.
class TreatedTissue {
 public:
  struct Look {
    double hu = 0;
    double replaced = 0;  ///< The share of the value that no longer comes from the anatomy.
  };

  /// The scan must have fields, and outlive this.
  TreatedTissue(const CtScan& scan, double plain_liver_hu);

  /// The box beyond which nothing is changed.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Returns where the tissue that the scan shows at a point lay before it shrank.
  [[nodiscard]] Vec3 rest_position(const Vec3& point_mm) const;
  /// Returns how the soft tissue from `rest_mm`, which had that value, now looks.
  [[nodiscard]] Look look(const Vec3& rest_mm, double hu) const;

 private:
  [[nodiscard]] double rim_hu(const Vec3& rest_mm) const;

  const CtScan& scan_;
  const FieldSet& fields_;
  std::vector<float> level_;
  Box bounds_;
  double zone_hu_;
  NearestPoint zone_edge_;
  TumourTissue tumours_;
  Voxels<glm::vec3> to_rest_mm_;  ///< Empty if mechanics is off.
};

}  // namespace ablate
