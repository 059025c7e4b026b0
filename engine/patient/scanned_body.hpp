#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Takes the body round an imported liver from the patient's CT: skin, fat, muscle, bone, lung,
/// diaphragm, bowel round any gas, and organs without a label. Beyond the scan the body goes on as
/// unscanned tissue. The files' own structures override all these. Returns false, and changes
/// nothing, if the CT shows no body there.
[[nodiscard]] bool add_scanned_body(Anatomy& anatomy, const Tissues& tissues);

}  // namespace ablate
