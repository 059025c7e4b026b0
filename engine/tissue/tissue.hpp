#pragma once

#include <array>
#include <cstdint>
#include <glm/glm.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/tissue/contrast.hpp"
#include "engine/tissue/curve.hpp"

namespace ablate {

struct Arrhenius {
  double a_per_s = 0;  ///< Zero turns damage off.
  double energy_j_mol = 0;
};

/// The part that a tissue plays in the anatomy and the score. assets/tissues.toml states it.
enum class Role : std::uint8_t {
  other,
  liver,
  tumour,
  vein,
  artery,
  duct,
  bone,
  lung,
  diaphragm,
  skin,
  fat,
  muscle,
  filler,  ///< Stands in for any tissue that a patient's files do not label.
  injected_fluid,
  unscanned,  ///< Inside the body, but beyond the patient's CT.
  cartilage,
  wall_vessel,  ///< Bleeds if it is punctured, but is too small to carry heat away.
  ligament
};

constexpr std::array<std::string_view, 18> enum_names(Role /*role*/) {
  return {"other",  "liver",          "tumour",    "vein",      "artery",      "duct",
          "bone",   "lung",           "diaphragm", "skin",      "fat",         "muscle",
          "filler", "injected-fluid", "unscanned", "cartilage", "wall-vessel", "ligament"};
}

struct Tissue {
  /// Returns whether this is a vessel's lumen, which stays at blood temperature and cools its wall.
  [[nodiscard]] bool is_blood() const { return role == Role::vein || role == Role::artery; }
  /// Returns whether the body wall is made of it, beneath the skin.
  [[nodiscard]] bool is_of_wall() const {
    return role == Role::muscle || role == Role::fat || role == Role::wall_vessel || is_skeletal();
  }
  [[nodiscard]] bool is_skeletal() const { return role == Role::bone || role == Role::cartilage; }
  [[nodiscard]] bool is_vessel() const { return is_blood() || role == Role::wall_vessel; }
  [[nodiscard]] Uptake uptake() const { return {arterial_uptake, delayed_uptake}; }
  /// Returns what contrast adds to `plain_hu` in that phase.
  [[nodiscard]] double enhancement_hu(ContrastPhase phase) const {
    return (contrast_hu - plain_hu) * uptake().in(phase);
  }

  std::string name;
  Role role = Role::other;
  glm::vec3 colour{};          ///< In the 3D view.
  bool hides_liver = false;    ///< If true, the 3D view of a patient leaves it out.
  bool fed_by_inflow = false;  ///< Its flow or perfusion stops while the inflow is clamped.
  bool is_at_risk = false;     ///< Puncturing or burning it fails the procedure.
  bool floats = false;         ///< Injected fluid pushes it off the liver.
  double density_kg_m3 = 0;
  Curve heat_capacity_j_kg_k;
  Curve conductivity_w_m_k;
  double vapour_w_m_k = 0;  ///< What vapour adds to the conductivity just below boiling.
  double perfusion_kg_m3_s = 0;
  double hyperaemia = 1;     ///< The factor by which warmth raises the perfusion at most.
  double stasis_damage = 0;  ///< Perfusion falls as exp(-Omega / this).
  double clamped_share = 0;  ///< The share of the perfusion that a clamp on the inflow leaves.
  double metabolic_w_m3 = 0;
  double sigma_s_m = 0;   ///< At 37 °C.
  Curve pulse_sigma_s_m;  ///< At 37 °C, by the greatest field so far in V/cm.
  /// The field at which pulses kill, however few. If unset, electroporation's own law holds.
  std::optional<double> lethal_v_cm;
  Arrhenius arrhenius;
  double young_kpa = 0;
  double poisson = 0;
  double expansion_per_k = 0;
  double puncture_n = 0;  ///< The force that a needle's tip needs to enter the tissue.
  double cutting_n = 0;   ///< The force that the tip needs to keep advancing.
  double friction_n_mm = 0;
  /// A tip that has pushed it by x mm feels spring_n_mm x + spring_n_mm2 x^2.
  double spring_n_mm = 0;
  double spring_n_mm2 = 0;
  double impedance_mrayl = 0;
  double attenuation_db_cm = 0;  ///< At 1 MHz.
  double echo = 0;               ///< Speckle strength, relative to liver.
  double wall_echo = 0;          ///< Speckle strength of its wall or fascia; 0 if it has none.
  double plain_hu = 0;
  double contrast_hu = 0;      ///< In the portal phase.
  double arterial_uptake = 0;  ///< These two are those of `Uptake`.
  double delayed_uptake = 0;
};

/// An index into `Tissues`.
using TissueId = std::uint8_t;
using Tissues = std::vector<Tissue>;

/// Returns the tissue with that name. Throws `InputError`, listing the choices, if there is none.
[[nodiscard]] TissueId tissue_id(const Tissues& tissues, std::string_view name);

/// Returns the first tissue with that role. The built-in tissues have one for each.
[[nodiscard]] TissueId tissue_id(const Tissues& tissues, Role role);

}  // namespace ablate
