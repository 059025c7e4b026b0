#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/devices/antenna.hpp"

namespace ablate {

inline constexpr std::string_view no_energy = "none";

/// A kind of probe, as a data file describes it.
struct ProbeModel {
  std::string name;
  std::string title;
  std::string energy = "rf";  ///< The name of its `EnergyKind`.
  double radius_mm = 0;
  double shaft_mm = 0;
  /// The active length, measured from the tip. With tines, it applies while they are retracted.
  double active_mm = 0;
  int needles = 1;
  double spacing_mm = 0;  ///< The distance between adjacent needles, which form a ring.
  int tines = 0;
  double tine_radius_mm = 0;
  double diameter_mm = 0;  ///< The diameter of the fully deployed tines.
  double film_w_m2_k = 0;  ///< The coolant's film coefficient; zero if the probe is not cooled.
  double coolant_c = 37;
  double stiffness_n_mm2 = 0;  ///< E I of one needle; if zero, that of a steel tube of its radius.
  double bevel_deg = 0;        ///< Between the tip's face and the shaft; zero for a symmetric tip.
  Antenna antenna;             ///< It has no parts unless this is one.

  /// Whether it is the needle for hydrodissection, which has no energy.
  [[nodiscard]] bool is_for_fluid() const { return energy == no_energy; }
  /// Returns E I of all its needles together.
  [[nodiscard]] double bending_stiffness_n_mm2() const;
  /// Returns how far the tip is beyond the lesion's centre. Negative with tines, which reach ahead.
  [[nodiscard]] double tip_beyond_middle_mm() const {
    if (is_for_fluid()) return 0;
    if (!antenna.parts.empty()) return antenna.feed_mm;
    return tines > 0 ? -diameter_mm / 8 : active_mm / 2;
  }
  bool operator==(const ProbeModel&) const = default;
};

using ProbeModels = std::vector<ProbeModel>;

/// Every case has this needle for hydrodissection, beside its probes.
[[nodiscard]] const ProbeModel& fluid_needle();

/// Returns the model with that name, which may be the fluid needle. Throws `InputError`, listing
/// the choices, if there is none.
[[nodiscard]] const ProbeModel& find_model(const ProbeModels& models, std::string_view name);

}  // namespace ablate
