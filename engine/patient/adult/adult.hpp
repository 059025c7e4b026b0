#pragma once

#include "engine/patient/patient.hpp"

namespace ablate::adult {

/// Generates the lower chest and the abdomen of an adult at end-expiration, without a tumour. Every
/// size is assumed from what is usual in adults, and none is taken from a scan.
[[nodiscard]] Patient generate_patient(const Physique& physique, const Tissues& tissues);

}  // namespace ablate::adult
