#pragma once

#include "engine/patient/patient.hpp"

// Frozen: scenarios of format 1, and replays that name generator 1, get their patients from here.
namespace ablate::v1 {

/// Generates the upper abdomen of an adult at end-expiration, without a tumour. It ignores the
/// build and the position.
[[nodiscard]] Patient generate_patient(const Physique& physique, const Tissues& tissues);

}  // namespace ablate::v1
