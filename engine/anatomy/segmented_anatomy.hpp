#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// Builds an anatomy with smooth surfaces from a segmentation. `structure_tissues` maps the index
/// of each structure to use to its tissue, and must include liver. All else is the filler, `body`.
[[nodiscard]] Anatomy segmented_anatomy(const Segmentation& segmentation,
                                        const std::map<std::size_t, TissueId>& structure_tissues,
                                        const Tissues& tissues);

}  // namespace ablate
