#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Wraps an imported patient in skin, fat and muscle, with the same section at every height. The
/// skin takes in every structure, a trunk of usual size, and the body in any CT. No ribs are made
/// up.
void generate_wall(Anatomy& anatomy, const Tissues& tissues);

}  // namespace ablate
