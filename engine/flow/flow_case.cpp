#include "engine/flow/flow_case.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/flow/momentum.hpp"

namespace ablate::flow {

double FlowCase::radius_m_at(double along) const {
  constexpr double waist_length = 0.3;
  const double off = std::min(std::abs(along - 0.5) / waist_length, 0.5);
  return 1e-3 * radius_mm * (1 + (waist - 1) * std::pow(std::cos(std::numbers::pi * off), 2));
}

double FlowCase::peak_reynolds() const {
  return blood_density_kg_m3 * speed_m_s * (1 + pulse_share) * 2e-3 * radius_mm /
         (blood_viscosity_pa_s * std::min(waist, 1.0));
}

}  // namespace ablate::flow
