#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/searchable_mesh.hpp"

namespace ablate {

/// Of a ball of that volume.
[[nodiscard]] double ball_radius_mm(double volume_ml);

/// One connected piece of `tumour`.
struct Tumour {
  double volume_ml = 0;
  Vec3 centre_mm{};
  std::vector<Vec3> samples_mm;  ///< Spread evenly through it.
  std::vector<Vec3> skin_mm;     ///< And over its surface.

  [[nodiscard]] double radius_mm() const { return ball_radius_mm(volume_ml); }
};

/// Largest first.
[[nodiscard]] std::vector<Tumour> find_tumours(const Anatomy& anatomy, const Tissues& tissues);

/// How much there is of each tissue in the domain. From the anatomy, so no mesh can change it.
[[nodiscard]] std::map<TissueId, double> tissue_volumes_ml(const Anatomy& anatomy);

}  // namespace ablate
