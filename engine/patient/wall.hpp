#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Wraps an imported patient in skin, fat and muscle, with the same cross-section at every height.
/// The skin encloses every structure, and also the body in the CT or, without one, a trunk of
/// typical size. No ribs are generated.
/// If `is_symmetric`, the left side mirrors the right, which suits files with nothing but a liver.
void generate_wall(Anatomy& anatomy, const Tissues& tissues, bool is_symmetric = false);

}  // namespace ablate
