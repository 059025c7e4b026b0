#pragma once

#include "engine/devices/handling.hpp"
#include "engine/devices/transducer.hpp"

namespace ablate {

/// Returns the settings without any guide that the level lacks.
[[nodiscard]] inline UltrasoundSettings with_guide_for(Handling level,
                                                       UltrasoundSettings settings) {
  if (level != Handling::assisted) settings.guide_mm.reset();
  if (level == Handling::freehand) settings.guide_deg.reset();
  return settings;
}

}  // namespace ablate
