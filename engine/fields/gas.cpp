#include "engine/fields/gas.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {

void advance_gas(std::vector<float>& gas, const std::vector<float>& temperature_c, double span_s,
                 bool is_calibrated) {
  // These constants are assumed, except that `reach_c` is chosen to leave the cloud about 6 mm
  // narrower than the lesion, as in pigs. Vapour keeps a calibrated zone hotter near its edge.
  const float reach_c = is_calibrated ? 86 : 64;
  const float dense_c = is_calibrated ? 93 : 84;
  constexpr double rise_s = 10;
  constexpr double fade_s = 360;

  const bool boils =
      std::ranges::count_if(temperature_c, [](float own_c) { return own_c >= simmering_c; }) > 0;
  if (boils) gas.resize(temperature_c.size());
  const auto decay = static_cast<float>(std::exp(-span_s / fade_s));
  const auto gain = static_cast<float>(boils ? -std::expm1(-span_s / rise_s) : 0);
  for (std::size_t node = 0; node < gas.size(); ++node) {
    const float full = std::min((temperature_c[node] - reach_c) / (dense_c - reach_c), 1.0F);
    gas[node] = decay * gas[node] + gain * std::max(full - gas[node], 0.0F);
  }
}

}  // namespace ablate
