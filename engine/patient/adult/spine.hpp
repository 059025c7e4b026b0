#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// Adds the spinal canal, the discs, and the vertebrae with their marrow.
void add_spine(Anatomy& anatomy, const Tissues& tissues, const SharedTrunk& trunk);

}  // namespace ablate::adult
