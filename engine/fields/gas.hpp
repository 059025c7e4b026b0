#pragma once

#include <vector>

namespace ablate {

/// Tissue gives off gas from this temperature on. It is assumed.
inline constexpr float simmering_c = 94;

/// Advances the density of the bubbles that ultrasound sees, from 0 to 1 at each node. While any
/// tissue boils they spread through the hot tissue, and then they fade over minutes. They change no
/// other field. `gas` stays empty until the first boiling.
void advance_gas(std::vector<float>& gas, const std::vector<float>& temperature_c, double span_s,
                 bool is_calibrated);

}  // namespace ablate
