#pragma once

namespace ablate {

/// The version of the code that generates patients, tumours and body walls. A replay records the
/// version it used, so a change to any generated shape needs a new version, and the old ones must
/// remain.
inline constexpr int latest_patient_generator = 2;

}  // namespace ablate
