#include "engine/tissue/laws.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr double vaporisation_j_m3 = 1.470e9;
constexpr double fusion_j_m3 = 2.5e8;
constexpr double freezing_range_k = 7;
constexpr double hyperaemia_range_k = 6;
/// Transport by vapour sets in over these temperatures, as the vapour's pressure nears the air's.
constexpr double vapour_from_c = 88;
constexpr double vapour_range_k = 4;
constexpr double ice_capacity_j_m3_k = 1.8e6;
constexpr double ice_conductivity_w_m_k = 2.0;
constexpr double gas_constant_j_mol_k = 8.314;
constexpr double zero_celsius_k = 273.15;

/// The floor of ln(rate). Its exp() is a normal float, but too small ever to add up to an injury.
constexpr double min_log_rate = -80;

}  // namespace

double dry_fraction(double temperature_c) {
  return std::clamp(temperature_c - boiling_from_c, 0.0, 1.0);
}

double ice_fraction(double temperature_c) {
  return std::clamp((freezing_from_c - temperature_c) / freezing_range_k, 0.0, 1.0);
}

double capacity_j_m3_k(const Tissue& tissue, double temperature_c) {
  return std::lerp(tissue.density_kg_m3 * tissue.heat_capacity_j_kg_k(temperature_c),
                   ice_capacity_j_m3_k, ice_fraction(temperature_c));
}

double enthalpy_step_j_m3(const Tissue& tissue, double from_c, double to_c) {
  return capacity_j_m3_k(tissue, 0.5 * (from_c + to_c)) * (to_c - from_c) +
         vaporisation_j_m3 * (dry_fraction(to_c) - dry_fraction(from_c)) -
         fusion_j_m3 * (ice_fraction(to_c) - ice_fraction(from_c));
}

double conductivity_w_m_k(const Tissue& tissue, double temperature_c) {
  const double vapour = tissue.vapour_w_m_k * (1 - dry_fraction(temperature_c)) *
                        std::clamp((temperature_c - vapour_from_c) / vapour_range_k, 0.0, 1.0);
  return std::lerp(tissue.conductivity_w_m_k(temperature_c) + vapour, ice_conductivity_w_m_k,
                   ice_fraction(temperature_c));
}

double perfusion_factor(const Tissue& tissue, double temperature_c) {
  const double dilation =
      std::clamp((temperature_c - hyperaemia_above_c) / hyperaemia_range_k, 0.0, 1.0);
  return std::lerp(1.0, tissue.hyperaemia, dilation) * (1 - ice_fraction(temperature_c));
}

double resistivity_factor(double temperature_c) {
  return (1 + 99 * dry_fraction(temperature_c) + 999 * ice_fraction(temperature_c)) /
         std::exp(0.015 * (std::min(temperature_c, boiling_from_c) - body_c));
}

double log_damage_rate(const Arrhenius& law, double temperature_c) {
  if (law.a_per_s <= 0) return min_log_rate;
  const double kelvin = std::max(temperature_c + zero_celsius_k, 1.0);
  return std::max(std::log(law.a_per_s) - law.energy_j_mol / (gas_constant_j_mol_k * kelvin),
                  min_log_rate);
}

float heat_kill_level(float damage) {
  if (damage > min_damage) return std::log(damage / static_cast<float>(destroyed_damage));
  return static_cast<float>(std::log(min_damage / destroyed_damage));
}

float cold_kill_level(float coldest_c) {
  return frost_kill_level(static_cast<float>(lethal_cold_c) - coldest_c);
}

float frost_kill_level(float beyond_k) {
  constexpr float level_per_k = 0.25F;
  return level_per_k * beyond_k;
}

float pulse_kill_level(float dose) {
  constexpr float slope = 8;
  return slope * std::log(std::max(dose, 0.1F));
}

double final_shrinkage(double temperature_c) {
  static const Curve pig_liver(
      {{50, 0}, {60, 0.123}, {65, 0.138}, {75, 0.166}, {85, 0.192}, {95, full_shrinkage}});
  return pig_liver(temperature_c);
}

}  // namespace ablate
