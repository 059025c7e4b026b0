#pragma once

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Heights between which something is known. Either may be infinite.
struct Heights {
  double low_mm = -infinity;
  double high_mm = infinity;
};

/// Gives an imported liver the body that its files lack: from the patient's CT if it has one in
/// Hounsfield units, and otherwise generated. All beyond the CT is unscanned tissue, and so is all
/// beyond `labelled` if there is no CT. Returns what the user should know of the result.
[[nodiscard]] Remarks complete_patient(Anatomy& anatomy, const Tissues& tissues,
                                       const Heights& labelled);

}  // namespace ablate
