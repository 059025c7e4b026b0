#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/segmentation.hpp"

namespace ablate {

/// The patient in a segmentation, with smooth surfaces. `meaning` has a tissue for each structure
/// that counts, by its index; all else is `body`. One must be liver.
[[nodiscard]] Anatomy segmented_anatomy(const Segmentation& segmentation,
                                        const std::map<std::size_t, TissueId>& meaning,
                                        const Tissues& tissues);

}  // namespace ablate
