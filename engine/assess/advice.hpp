#pragma once

#include "engine/assess/debrief.hpp"

namespace ablate {

/// Returns the likeliest reason why that tumour has too little margin, and what to do about it.
[[nodiscard]] std::string shortfall_advice(const Problem& problem, const Logbook& log,
                                           const TumourResult& tumour);

/// These return how the injury of an organ at risk or a vessel could have been avoided.
[[nodiscard]] std::string organ_advice(const Tissue& organ, Injury injury, bool was_pulsed);
[[nodiscard]] std::string vessel_advice(const Tissue& vessel, Injury injury);

}  // namespace ablate
