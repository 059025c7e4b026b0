#pragma once

#include "engine/devices/transducer.hpp"

namespace ablate {

/// Returns a place on a patient's right side from which a transducer, held as in `settings`, sees
/// much liver before any bone, lung or bowel.
[[nodiscard]] Vec3 liver_window_mm(const Anatomy& patient, const Tissues& tissues,
                                   UltrasoundSettings settings);

}  // namespace ablate
