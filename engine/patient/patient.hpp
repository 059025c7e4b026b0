#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"
#include "engine/patient/physique.hpp"

namespace ablate {

struct Patient {
  Anatomy anatomy;
  VesselTrees vessels;
};

}  // namespace ablate
