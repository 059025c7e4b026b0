#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"

namespace ablate {

/// Traces trees of centre lines through the anatomy's imported vessels, with a flow that suits each
/// one's width, and marks those regions as traced. Their lumens keep their own shapes.
[[nodiscard]] VesselTrees trace_vessels(Anatomy& anatomy, const Tissues& tissues);

}  // namespace ablate
