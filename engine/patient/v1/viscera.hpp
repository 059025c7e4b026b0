#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate::v1 {

/// Adds the generated liver's neighbours, each pressed against it: lungs, heart, diaphragm,
/// kidneys, spleen, stomach, bowel and gallbladder.
void add_viscera(Anatomy& anatomy, const Tissues& tissues);

}  // namespace ablate::v1
