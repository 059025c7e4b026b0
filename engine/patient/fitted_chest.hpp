#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Fits generated ribs, a spine, lungs, a heart and a diaphragm round an imported liver that has
/// its wall. Leaves out what the anatomy has already, and returns the names of what it added.
[[nodiscard]] std::vector<std::string> add_fitted_chest(Anatomy& anatomy, const Tissues& tissues);

}  // namespace ablate
