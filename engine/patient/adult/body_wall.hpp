#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// Gives the anatomy its body: skin, fat, muscles, bones, the fat that fills the cavity, and the
/// table.
void add_body_wall(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk,
                   const Constitution& constitution);

/// Returns a region of fat, as a CT shows it.
[[nodiscard]] Region fat_region(const Tissues& tissues, SharedShape shape);

}  // namespace ablate::adult
