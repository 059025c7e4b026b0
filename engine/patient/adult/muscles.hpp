#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// Adds the wall's muscles in their layers, with the muscles of the back and the bones among them.
/// Returns the radii of their outer surface, on the trunk's grid.
[[nodiscard]] std::vector<float> add_muscles(Anatomy& anatomy, const Tissues& tissues,
                                             const SharedTrunk& trunk,
                                             const Constitution& constitution);

}  // namespace ablate::adult
