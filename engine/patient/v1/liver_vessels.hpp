#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"

namespace ablate::v1 {

/// Adds bile ducts, arteries, portal and hepatic veins and the vena cava to a generated liver.
/// Returns the vessels that carry blood.
[[nodiscard]] VesselTrees add_liver_vessels(Anatomy& anatomy, const Tissues& tissues,
                                            std::uint64_t seed);

}  // namespace ablate::v1
