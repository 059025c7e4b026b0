#pragma once

#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {

/// Returns the space below the two domes of the diaphragm. Low down it
/// is a little wider than the cavity: the diaphragm that lies against the ribs counts as wall.
[[nodiscard]] SharedShape below_diaphragm(const Trunk& trunk, const Constitution& constitution);

/// Returns the two crura, which tie the diaphragm to the lumbar spine on each side of the aorta.
[[nodiscard]] SharedShape crura(const Constitution& constitution);

}  // namespace ablate::adult
