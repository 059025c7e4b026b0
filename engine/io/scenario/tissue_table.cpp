#include "engine/io/scenario/tissue_table.hpp"

#include <array>

#include "engine/base/embedded.hpp"

namespace ablate {
namespace {

constexpr Vec3 flesh_colour{0.76, 0.58, 0.52};

template <class T>
struct Property {
  const char* key;
  T Tissue::* member;
  Range range;
};

constexpr std::array<Property<double>, 24> numbers{{
    {"density_kg_m3", &Tissue::density_kg_m3, {1, 25000}},
    {"perfusion_kg_m3_s", &Tissue::perfusion_kg_m3_s, {0, 1e4}},
    {"vapour_w_m_k", &Tissue::vapour_w_m_k, {0, 20}},
    {"hyperaemia", &Tissue::hyperaemia, {1, 10}},
    {"stasis_damage", &Tissue::stasis_damage, {0.1, 100}},
    {"clamped_share", &Tissue::clamped_share, {0, 1}},
    {"metabolic_w_m3", &Tissue::metabolic_w_m3, {0, 1e9}},
    {"sigma_s_m", &Tissue::sigma_s_m, {1e-6, 100}},
    {"young_kpa", &Tissue::young_kpa, {0.01, 1e8}},
    {"poisson", &Tissue::poisson, {0, 0.4999}},
    {"expansion_per_k", &Tissue::expansion_per_k, {-0.01, 0.01}},
    {"puncture_n", &Tissue::puncture_n, {0, 20}},
    {"cutting_n", &Tissue::cutting_n, {0, 20}},
    {"friction_n_mm", &Tissue::friction_n_mm, {0, 1}},
    {"spring_n_mm", &Tissue::spring_n_mm, {0.01, 100}},
    {"spring_n_mm2", &Tissue::spring_n_mm2, {0, 100}},
    {"impedance_mrayl", &Tissue::impedance_mrayl, {0, 10}},
    {"attenuation_db_cm", &Tissue::attenuation_db_cm, {0, 16}},
    {"echo", &Tissue::echo, {0, 8}},
    {"wall_echo", &Tissue::wall_echo, {0, 8}},
    {"plain_hu", &Tissue::plain_hu, {-1000, 3000}},
    {"contrast_hu", &Tissue::contrast_hu, {-1000, 3000}},
    {"arterial_uptake", &Tissue::arterial_uptake, {0, 10}},
    {"delayed_uptake", &Tissue::delayed_uptake, {0, 10}},
}};

constexpr std::array<Property<Curve>, 2> curves{{
    {"heat_capacity_j_kg_k", &Tissue::heat_capacity_j_kg_k, {100, 1e5}},
    {"conductivity_w_m_k", &Tissue::conductivity_w_m_k, {1e-6, 500}},
}};

/// Applies the preset with that index in `thermal_presets`.
void apply_thermal_preset(std::size_t preset, Tissue& tissue) {
  if (preset >= 1) tissue.vapour_w_m_k = 0;
  if (preset == 1) {
    tissue.heat_capacity_j_kg_k = Curve(tissue.heat_capacity_j_kg_k(body_c));
    tissue.conductivity_w_m_k = Curve(tissue.conductivity_w_m_k(body_c));
  }
  if (preset >= 2) tissue.conductivity_w_m_k = Curve({{10, 0.212}, {90, 0.948}});
  if (preset == 3) apply_thermal_preset(1, tissue);
}

Arrhenius read_arrhenius(const Table& table, const Arrhenius& fallback) {
  // A in 1/s and Ea in J/mol, in the order of `damage_presets`.
  constexpr std::array<Arrhenius, 4> sets{
      {{7.39e39, 2.577e5}, {3.18e55, 3.513e5}, {2.984e80, 5.064e5}, {0, 2.577e5}}};
  if (table.has_text("arrhenius")) return sets.at(table.choice("arrhenius", damage_presets));
  const Table law = table.table("arrhenius");
  law.allow({"a_per_s", "energy_j_mol"});
  return {law.number("a_per_s", {0, 1e300}, fallback.a_per_s),
          law.number("energy_j_mol", {0, 1e7}, fallback.energy_j_mol)};
}

/// Reads a tissue's properties. `keys` lists any further keys that the table may have.
void read_properties(const Table& table, Tissue& tissue, Names keys = {}) {
  for (const auto& property : numbers) keys.emplace_back(property.key);
  for (const auto& property : curves) keys.emplace_back(property.key);
  keys.insert(keys.end(), {"thermal", "arrhenius", "pulse_sigma_s_m", "lethal_v_cm"});
  table.allow(keys);
  if (table.has("thermal")) apply_thermal_preset(table.choice("thermal", thermal_presets), tissue);

  for (const auto& [key, member, range] : numbers) {
    tissue.*member = table.number(key, range, tissue.*member);
  }
  for (const auto& [key, member, range] : curves) {
    if (table.has(key)) tissue.*member = table.curve(key, range);
  }
  if (table.has("pulse_sigma_s_m")) {
    tissue.pulse_sigma_s_m = table.curve("pulse_sigma_s_m", {1e-4, 100},
                                         {"field", {0, 1e5}, "[[350, 0.08], [700, 0.32]]"});
  }
  if (table.has("lethal_v_cm")) tissue.lethal_v_cm = table.number("lethal_v_cm", {10, 1e5});
  tissue.arrhenius = read_arrhenius(table, tissue.arrhenius);
}

}  // namespace

Tissues built_in_tissues(LawSet laws) {
  const Table file = Table::parse(embedded_assets().at("tissues.toml"), "tissues.toml");
  const Table changes = Table::parse(
      laws == LawSet::calibrated ? embedded_assets().at("calibrated.toml") : "", "calibrated.toml");
  Tissue common;
  read_properties(file.table("every_tissue"), common);

  Tissues tissues;
  for (const Table& table : file.tables("tissue", std::numeric_limits<TissueId>::max())) {
    Tissue tissue = table.has("like") ? tissues[read_tissue_name(table, "like", tissues)] : common;
    tissue.name = table.text("name");
    const auto roles = enum_names(Role());
    tissue.role = table.has("role")
                      ? static_cast<Role>(table.choice("role", Names(roles.begin(), roles.end())))
                      : Role::other;
    tissue.colour = table.has("colour") ? table.point("colour", fraction_range) : flesh_colour;
    tissue.hides_liver = table.flag("hides_liver", tissue.hides_liver);
    tissue.fed_by_inflow = table.flag("fed_by_inflow", tissue.fed_by_inflow);
    tissue.is_at_risk = table.flag("is_at_risk", tissue.is_at_risk);
    tissue.floats = table.flag("floats", tissue.floats);
    read_properties(
        table, tissue,
        {"name", "like", "role", "colour", "hides_liver", "fed_by_inflow", "is_at_risk", "floats"});
    read_properties(changes.table(tissue.name), tissue);
    tissues.push_back(std::move(tissue));
  }
  return tissues;
}

Tissues read_tissues(const Table& overrides, LawSet laws, const Mechanics& mechanics,
                     bool has_cirrhosis) {
  constexpr double cirrhotic_stiffening = 2.5;
  Tissues tissues = built_in_tissues(laws);
  if (mechanics.is_of_skin()) {
    const Tissues classic = built_in_tissues(LawSet::classic);
    for (std::size_t id = 0; id < tissues.size(); ++id)
      tissues[id].young_kpa = classic[id].young_kpa;
  } else if (laws == LawSet::calibrated && has_cirrhosis) {
    tissues[tissue_id(tissues, Role::liver)].young_kpa *= cirrhotic_stiffening;
  }
  for (const std::string& name : overrides.keys()) {
    const TissueId id = overrides.at(name, [&] { return tissue_id(tissues, name); });
    read_properties(overrides.table(name), tissues[id]);
  }
  return tissues;
}

TissueId read_tissue_name(const Table& table, std::string_view key, const Tissues& tissues) {
  const std::string name = table.text(key);
  return table.at(key, [&] { return tissue_id(tissues, name); });
}

}  // namespace ablate
