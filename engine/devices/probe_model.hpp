#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ablate {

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

  /// Returns how far the tip is beyond the lesion's centre. Negative with tines, which reach ahead.
  [[nodiscard]] double tip_beyond_middle_mm() const {
    return tines > 0 ? -diameter_mm / 8 : active_mm / 2;
  }
  bool operator==(const ProbeModel&) const = default;
};

using ProbeModels = std::vector<ProbeModel>;

/// Returns the model with that name. Throws `InputError`, listing the choices, if there is none.
[[nodiscard]] const ProbeModel& find_model(const ProbeModels& models, std::string_view name);

}  // namespace ablate
