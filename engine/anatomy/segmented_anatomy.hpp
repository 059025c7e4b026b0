#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// Builds an anatomy with smooth surfaces from a segmentation. `structure_tissues` maps the index
/// of each structure to use to its tissue, and must include liver. All else is the filler, `body`.
/// All but the liver, tumours, vessels and ducts may be sampled as coarsely as `organ_spacing_mm`.
[[nodiscard]] Anatomy segmented_anatomy(const Segmentation& segmentation,
                                        const std::map<std::size_t, TissueId>& structure_tissues,
                                        const Tissues& tissues, double organ_spacing_mm = 0);

}  // namespace ablate
