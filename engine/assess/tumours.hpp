#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/mesh/searchable_mesh.hpp"

namespace ablate {

/// One connected piece of `tumour`.
struct Tumour {
  double volume_ml = 0;
  Vec3 centre_mm{};
  std::vector<Vec3> samples_mm;  ///< Spread evenly through it.
};

/// Largest first.
[[nodiscard]] std::vector<Tumour> find_tumours(const Anatomy& anatomy, const Tissues& tissues);

/// The share of those places at which a `lesion_level` says that tissue is destroyed.
[[nodiscard]] double coverage(std::span<const MeshPoint> samples, const std::vector<float>& level);

/// How much there is of each tissue in the domain. From the anatomy, so no mesh can change it.
[[nodiscard]] std::map<TissueId, double> tissue_volumes_ml(const Anatomy& anatomy);

}  // namespace ablate
