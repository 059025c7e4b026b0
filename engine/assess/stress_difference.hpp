#pragma once

#include "engine/fields/sampling.hpp"

namespace ablate {

/// How far one von Mises stress is from a true one on the same mesh: relative, in the L2 norm over
/// the lesion and `around_mm` beyond it. Before there is a lesion, the hottest place stands for it.
[[nodiscard]] double von_mises_difference(const FieldSet& tried, const FieldSet& truth,
                                          double around_mm);

}  // namespace ablate
