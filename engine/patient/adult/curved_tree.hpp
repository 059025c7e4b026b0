#pragma once

#include "engine/anatomy/spline.hpp"
#include "engine/patient/tree_growth.hpp"

namespace ablate::adult {

/// Returns the segment that ends at each node as a smooth, tapering line; a root's is empty. A
/// trunk runs on through a fork without a corner, and a side branch leaves it at a slant.
[[nodiscard]] std::vector<CentreLine> curved(const GrowingTree& tree, Random random);

}  // namespace ablate::adult
