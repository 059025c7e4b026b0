#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/patient/adult/room.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// Adds the diaphragm, the heart and the lungs. `vessels` are the great vessels, which they avoid.
void add_chest(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
               const SharedShape& abdomen, const std::vector<SharedShape>& vessels);

}  // namespace ablate::adult
