#pragma once

#include "engine/tissue/tissue.hpp"

// How tissue responds to temperature. docs/model.md gives the sources and says what is assumed.

namespace ablate {

/// The classic laws are those of release 0.1.0. The calibrated ones are fitted to experiments.
enum class LawSet : std::uint8_t { classic, calibrated };

constexpr std::array<std::string_view, 2> enum_names(LawSet /*laws*/) {
  return {"classic", "calibrated"};
}

inline constexpr double body_c = 37;
inline constexpr double hyperaemia_above_c = 39;
inline constexpr double injury_above_c = 43;
inline constexpr double boiling_from_c = 99;
inline constexpr double freezing_from_c = -1;
inline constexpr double lethal_cold_c = -40;
/// Healthy tissue that has been frozen solid is injured, well above what surely kills a tumour.
inline constexpr double injuring_cold_c = -10;

inline constexpr double blood_heat_capacity_j_kg_k = 3617;
inline constexpr double vessel_film_w_m2_k = 1500;

inline constexpr double injured_damage = 1;      ///< Omega at which 63 % of cells are dead.
inline constexpr double destroyed_damage = 4.6;  ///< Omega at which 99 % of cells are dead.
inline constexpr double max_damage = 1e4;
inline constexpr double min_damage = 0.05;  ///< The floor wherever ln Omega is interpolated.

inline constexpr double shrinkage_time_s = 120;
inline constexpr double full_shrinkage = 0.217;
inline constexpr double relaxation_time_s = 10;
inline constexpr double relaxing_fraction = 0.5;

/// Return the fractions of the tissue's water that have boiled off and that have frozen.
[[nodiscard]] double dry_fraction(double temperature_c);
[[nodiscard]] double ice_fraction(double temperature_c);

/// Returns the volumetric heat capacity rho c, without the latent heats.
[[nodiscard]] double capacity_j_m3_k(const Tissue& tissue, double temperature_c);

/// Returns H(to) - H(from), with H(T) = integral of rho c dT + L_v dry - L_f ice. Uses the midpoint
/// rule, so the two temperatures must be close.
[[nodiscard]] double enthalpy_step_j_m3(const Tissue& tissue, double from_c, double to_c);

/// Includes the heat that water carries by evaporating where it is hot and condensing further out.
[[nodiscard]] double conductivity_w_m_k(const Tissue& tissue, double temperature_c);

/// Returns the perfusion of uninjured tissue relative to that at 37 °C.
[[nodiscard]] double perfusion_factor(const Tissue& tissue, double temperature_c);

/// Returns sigma(37) / sigma(T) = (1 + 99 dry + 999 ice) / exp(0.015 (min(T, 99) - 37)).
[[nodiscard]] double resistivity_factor(double temperature_c);

/// Returns ln of the Arrhenius rate A exp(-Ea / RT) in 1/s. A itself would overflow a float.
[[nodiscard]] double log_damage_rate(const Arrhenius& law, double temperature_c);

/// Returns ln(Omega / `destroyed_damage`), which unlike Omega is nearly linear across an element.
[[nodiscard]] float heat_kill_level(float damage);

/// Returns a level that is at least 0 for tissue that has reached `lethal_cold_c` or below. Its
/// slope is about that of `heat_kill_level`.
[[nodiscard]] float cold_kill_level(float coldest_c);

/// The same for tissue that has been that far below its own lethal temperature.
[[nodiscard]] float frost_kill_level(float beyond_k);

/// The same for tissue that has had that share of a lethal dose of pulses.
[[nodiscard]] float pulse_kill_level(float dose);

/// Returns the linear shrinkage that tissue reaches if it is held at that temperature.
[[nodiscard]] double final_shrinkage(double temperature_c);

}  // namespace ablate
