#pragma once

#include <array>
#include <cmath>

#include "engine/fields/field.hpp"
#include "engine/tissue/laws.hpp"

// The list of fields. The view bar, the command line, VTU files, replays, remeshing and the
// assessment of what is destroyed all loop over it.
namespace ablate {

/// The state of the tissue at one moment, on the host. It never changes once it is published, so
/// any thread may hold it.
struct FieldSet {
  SharedMesh mesh;
  std::vector<float> temperature_c;
  std::vector<float> damage;     ///< Omega.
  std::vector<float> coldest_c;  ///< The lowest so far; empty if nothing has been cooled.
  std::vector<float> gas;        ///< From 0 to 1; empty until something has boiled.
  std::vector<float> frost_k;    ///< See frost.hpp, also for `thawed`. Empty with classic laws.
  std::vector<float> thawed;
  std::vector<float> hottest_c;  ///< These two are empty until an antenna has run.
  std::vector<float> absorbed_w_ml;
  std::vector<float> field_v_cm;        ///< The greatest so far. These two are empty until a pulse.
  std::vector<float> pulse_dose;        ///< 1 is lethal.
  std::vector<float> kill_probability;  ///< Empty unless variations of the tissue were simulated.
  std::vector<bool> is_fluid;  ///< Blood or injected fluid, which neither lives nor is destroyed.
  std::shared_ptr<const StressField> stress;  ///< Null if mechanics is off.
  std::vector<Rod>
      metal;  ///< The active parts of the probes, and where cooled ones have just been.
};

namespace field {

inline constexpr Field temperature{.name = "temperature",
                                   .array = "temperature_c",
                                   .title = "Temperature",
                                   .unit = "°C",
                                   .values = &FieldSet::temperature_c,
                                   .precision = 1.0F / 32,
                                   .colours = {ColourMap::heat, Scaling::temperature},
                                   .button = {"Temperature", 'T', "Show the temperature"}};

inline constexpr Field damage{
    .name = "damage",
    .array = "damage",
    .title = "Damage",
    .unit = "Ω",
    .values = &FieldSet::damage,
    .precision = 1.0F / 64,
    .colours = {ColourMap::damage, Scaling::damage},
    .button = {"Damage", 'D', "Show how far cells are injured"},
    .kill = {heat_kill_level, [](float omega) { return omega >= injured_damage; }, Injury::burnt}};

inline constexpr Field von_mises{
    .name = "stress",
    .array = "von_mises_pa",
    .title = "Von Mises stress",
    .unit = "kPa",
    .to_unit = 1e-3F,
    .of_mechanics = [](const MechanicalState& at) { return at.stress_pa.von_mises(); },
    .colours = {.high = 0.05},
    .button = {"Stress", 'S', "Show stress; again for the next measure"}};

inline constexpr Field pressure{
    .name = "pressure",
    .array = "pressure_pa",
    .title = "Pressure",
    .unit = "kPa",
    .to_unit = 1e-3F,
    .of_mechanics = [](const MechanicalState& at) { return at.stress_pa.pressure(); },
    .colours = {.map = ColourMap::signed_stress, .scaling = Scaling::symmetric, .high = 0.05}};

inline constexpr Field shear{
    .name = "shear",
    .array = "shear_pa",
    .title = "Shear stress",
    .unit = "kPa",
    .to_unit = 1e-3F,
    .of_mechanics = [](const MechanicalState& at) { return at.stress_pa.greatest_shear(); },
    .colours = {.high = 0.05}};

inline constexpr Field strain{.name = "strain",
                              .array = "strain",
                              .title = "Strain",
                              .unit = "%",
                              .to_unit = 100,
                              .of_mechanics = [](const MechanicalState& at) { return at.strain; },
                              .colours = {.high = 0.01}};

/// The length of the displacement. Files hold the whole vector instead.
inline constexpr Field displacement{
    .name = "displacement",
    .title = "Displacement",
    .unit = "mm",
    .of_mechanics = [](const MechanicalState& at) { return glm::length(at.displacement_mm); },
    .colours = {.high = 1e-5}};

inline constexpr Field gas{.name = "gas",
                           .array = "gas",
                           .title = "Gas",
                           .unit = "%",
                           .to_unit = 100,
                           .values = &FieldSet::gas,
                           .initial = 0,
                           .transfer = Transfer::interpolated,
                           .precision = 1.0F / 128,
                           .colours = {.scaling = Scaling::fixed, .high = 100}};

inline constexpr Field coldest{
    .name = "coldest",
    .array = "coldest_c",
    .title = "Deepest freeze",
    .unit = "°C",
    .values = &FieldSet::coldest_c,
    .precision = 1.0F / 32,
    .colours = {ColourMap::cold, Scaling::fixed, -120, 0},
    .kill = {cold_kill_level, [](float c) { return c <= injuring_cold_c; }, Injury::frozen}};

inline constexpr Field frost{
    .name = "frost",
    .array = "frost_k",
    .title = "Lethal cold",
    .unit = "K",
    .values = &FieldSet::frost_k,
    .transfer = Transfer::interpolated,
    .precision = 1.0F / 32,
    .colours = {.scaling = Scaling::fixed, .high = 40},
    .kill = {frost_kill_level, [](float k) { return k >= 0; }, Injury::frozen}};

inline constexpr Field thawed{.name = "thawed",
                              .array = "thawed",
                              .title = "Frozen and thawed",
                              .unit = "%",
                              .to_unit = 100,
                              .values = &FieldSet::thawed,
                              .transfer = Transfer::interpolated,
                              .precision = 1.0F / 16,
                              .colours = {.scaling = Scaling::fixed, .high = 100}};

inline constexpr Field absorbed{.name = "absorbed",
                                .array = "absorbed_w_ml",
                                .title = "Absorbed power",
                                .unit = "W/ml",
                                .values = &FieldSet::absorbed_w_ml,
                                .precision = 1.0F / 64,
                                .colours = {.scaling = Scaling::fixed, .high = 4}};

inline constexpr Field hottest{.name = "hottest",
                               .array = "hottest_c",
                               .title = "Peak temperature",
                               .unit = "°C",
                               .values = &FieldSet::hottest_c,
                               .transfer = Transfer::interpolated,
                               .precision = 1.0F / 4,
                               .colours = {ColourMap::heat, Scaling::fixed, 37, 140}};

inline constexpr Field electric{.name = "electric",
                                .array = "field_v_cm",
                                .title = "Electric field",
                                .unit = "V/cm",
                                .values = &FieldSet::field_v_cm,
                                .transfer = Transfer::interpolated,
                                .precision = 2,
                                .colours = {.scaling = Scaling::fixed, .high = 1500}};

inline constexpr Field pulse_dose{
    .name = "pulse-dose",
    .array = "pulse_dose",
    .title = "Lethal dose of pulses",
    .unit = "%",
    .to_unit = 100,
    .values = &FieldSet::pulse_dose,
    .transfer = Transfer::interpolated,
    .precision = 1.0F / 512,
    .colours = {.scaling = Scaling::fixed, .high = 200},
    .kill = {pulse_kill_level, [](float dose) { return dose >= 1; }, Injury::electroporated}};

inline constexpr Field kill_probability{.name = "chance",
                                        .array = "kill_probability",
                                        .title = "Kill chance",
                                        .unit = "%",
                                        .to_unit = 100,
                                        .values = &FieldSet::kill_probability,
                                        .precision = 1.0F / 256,
                                        .colours = {.scaling = Scaling::fixed, .high = 100}};

}  // namespace field

/// All fields, in the order in which the user is offered them.
inline constexpr std::array all_fields{
    &field::temperature, &field::damage,   &field::von_mises,    &field::pressure,
    &field::shear,       &field::strain,   &field::displacement, &field::gas,
    &field::coldest,     &field::frost,    &field::thawed,       &field::absorbed,
    &field::hottest,     &field::electric, &field::pulse_dose,   &field::kill_probability};

}  // namespace ablate
