#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/tissue/curve.hpp"

namespace ablate {

struct Arrhenius {
  double a_per_s = 0;  ///< Zero turns damage off.
  double energy_j_mol = 0;
};

struct Tissue {
  std::string name;
  bool is_blood = false;       ///< A vessel's lumen: stays at blood temperature and cools its wall.
  bool fed_by_inflow = false;  ///< Its flow or perfusion stops while the inflow is clamped.
  bool is_at_risk = false;     ///< To puncture or burn it fails the procedure.
  bool floats = false;         ///< Injected fluid pushes it off the liver.
  double density_kg_m3 = 0;
  Curve heat_capacity_j_kg_k;
  Curve conductivity_w_m_k;
  double perfusion_kg_m3_s = 0;
  double metabolic_w_m3 = 0;
  double sigma_s_m = 0;  ///< At 37 °C.
  Arrhenius arrhenius;
  double young_kpa = 0;
  double poisson = 0;
  double expansion_per_k = 0;
  double puncture_n = 0;  ///< What a needle's tip needs to get in.
  double cutting_n = 0;   ///< And to go on.
  double friction_n_mm = 0;
  double impedance_mrayl = 0;
  double attenuation_db_cm = 0;  ///< At 1 MHz.
  double echo = 0;               ///< The strength of its speckle; liver's is 1.
  double wall_echo = 0;          ///< The same of a wall or fascia round it; zero for none.
  double plain_hu = 0;
  double contrast_hu = 0;  ///< In the portal phase.
};

/// A position in `Tissues`.
using TissueId = std::uint8_t;
using Tissues = std::vector<Tissue>;

/// Throws `InputError`, listing the choices, if there is none of that name.
[[nodiscard]] TissueId tissue_id(const Tissues& tissues, std::string_view name);

}  // namespace ablate
