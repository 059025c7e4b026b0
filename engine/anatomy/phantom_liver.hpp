#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Generates a simple liver with portal and hepatic veins, and no tumour.
[[nodiscard]] Anatomy phantom_liver(const Tissues& tissues);

}  // namespace ablate
