#pragma once

#include <vector>

namespace ablate {

/// The bubbles that ultrasound sees, from 0 to 1 at each node. While anything boils they spread
/// through the hot tissue round it, and then they fade over minutes. They change no other field.
/// `gas` stays empty until the first boiling.
void follow_gas(std::vector<float>& gas, const std::vector<float>& temperature_c, double span_s);

}  // namespace ablate
