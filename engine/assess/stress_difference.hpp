#pragma once

#include "engine/fields/sampling.hpp"

namespace ablate {

/// Returns the relative L2 difference between two von Mises stresses on the same mesh, over the
/// lesion and `around_mm` beyond it. The hottest node counts as lesion, so that the region is never
/// empty.
[[nodiscard]] double von_mises_difference(const FieldSet& candidate, const FieldSet& reference,
                                          double around_mm);

}  // namespace ablate
