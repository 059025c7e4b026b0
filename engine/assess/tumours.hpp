#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/searchable_mesh.hpp"

namespace ablate {

/// Returns the radius of a ball of that volume.
[[nodiscard]] double ball_radius_mm(double volume_ml);

/// One connected component of tumour tissue.
struct Tumour {
  double volume_ml = 0;
  Vec3 centre_mm{};
  std::vector<Vec3> samples_mm;  ///< Points spread evenly through its volume.
  std::vector<Vec3> surface_mm;  ///< Points spread evenly over its surface.

  [[nodiscard]] double radius_mm() const { return ball_radius_mm(volume_ml); }
};

/// Returns the tumours, largest first.
[[nodiscard]] std::vector<Tumour> find_tumours(const Anatomy& anatomy, const Tissues& tissues);

/// Returns the volume of each tissue in the domain. It comes from the anatomy, so remeshing cannot
/// change it.
[[nodiscard]] std::map<TissueId, double> tissue_volumes_ml(const Anatomy& anatomy);

}  // namespace ablate
