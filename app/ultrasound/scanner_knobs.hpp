#pragma once

#include <vector>

#include "app/ultrasound/knob.hpp"
#include "engine/devices/transducer.hpp"

namespace ablate::app {

/// A number of `UltrasoundSettings` that has a knob.
struct ScannerKnob {
  Knob::Text text;
  double UltrasoundSettings::* value;
  Range range;
  bool (*applies)(const UltrasoundSettings&) = [](const UltrasoundSettings&) { return true; };
};

[[nodiscard]] std::vector<ScannerKnob> scanner_knobs();

}  // namespace ablate::app
